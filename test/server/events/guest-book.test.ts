import { expect, test } from 'vitest'
import { kioskWithDoor } from '../../support/credential-door.ts'

test("a door's guest book is not one of the venue's events, though programs still find it listed", async () => {
  const { api, parts, event, lock } = await kioskWithDoor({ timeZone: 'Asia/Tokyo' })
  expect(parts.events.list('main').map(({ id }) => id)).toEqual([event.id])
  expect((await api.get('/v1/events')).items).toMatchObject([
    { id: lock.eventId, lockId: lock.id, name: 'Members', timeZone: 'Asia/Tokyo', forCredentials: true },
    { id: event.id },
  ])
})

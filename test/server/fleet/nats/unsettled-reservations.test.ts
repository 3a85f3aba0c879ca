import { expect, test } from 'vitest'
import { ReservationBook } from '../../../../server/door/reservations/reservation-book.ts'
import { UnsettledReservations } from '../../../../server/fleet/nats/unsettled-reservations.ts'
import { startKiosk } from '../../../support/kiosk.ts'

test("a reservation outlasts its lease only while its living door's journal is awaited", async () => {
  const { parts, event } = await startKiosk()
  let [now, head] = [0, 4]
  const book = new ReservationBook(
    () => now,
    parts.verdictLog,
    () => false,
  )
  const unsettled = new UnsettledReservations(book, () => head)
  const place = {
    tenant: 'main',
    eventId: event.id,
    lockId: event.lockId,
    area: '',
    day: '',
    direction: 'in',
  }
  const doors = ['lives', 'crashes', 'withdraws']
  const held = () =>
    doors.filter((passId) => book.book('me', { ...place, id: 'mine', passId, at: now }).passages.length)
  const wait = (seconds) => Array.from({ length: seconds }, () => unsettled.renew((now += 1000)))

  for (const door of doors) {
    const reservation = { ...place, id: door, passId: door, at: now }
    book.note(door, reservation)
    unsettled.add(door, reservation, now)
  }
  unsettled.withdraw('withdraws', 'withdraws')
  unsettled.heard('crashes', 5, 100)
  for (const door of ['lives', 'withdraws']) unsettled.heard(door, 5, 3000)
  wait(60)
  expect(held()).toEqual(['lives'])

  head = 5
  wait(16)
  expect(held()).toEqual([])
})

import { expect, test } from 'vitest'
import { newEvent } from '../../support/api.ts'
import { kioskWithClub } from '../../support/credential-door.ts'

test('the last door of an event for credentials takes the event along, and erases its guests', async () => {
  const { api, club, lock, path, reasonFor, verdicts } = await kioskWithClub({ identifyBy: ['number'] })
  const party = await newEvent(api)
  const ticket = await party.issue()
  expect(await reasonFor(club.card(1, { name: 'Grace', number: 1 }))).toBe('ok')
  const [{ pass }] = await verdicts()
  const second = await api.post(`/v1/events/${lock.eventId}/locks`, { name: 'Side' })

  expect((await api.call('DELETE', path)).body.error).toBe('first_lock')
  await api.delete(`/v1/locks/${second.id}`)
  expect((await api.get(`/v1/passes/${pass.id}`)).name).toBe('Grace')
  await api.delete(path)

  expect((await api.call('GET', path)).status).toBe(404)
  expect((await api.call('GET', `/v1/events/${lock.eventId}`)).status).toBe(404)
  await expect.poll(async () => (await api.get(`/v1/passes/${pass.id}`)).name).toBe('')
  expect((await api.get(`/v1/passes/${ticket.id}`)).name).toBe('Ada Lovelace')
  expect((await api.call('DELETE', `/v1/locks/${party.lockId}`)).body.error).toBe('first_lock')
})

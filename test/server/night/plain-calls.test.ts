import { expect, test } from 'vitest'
import { newEvent } from '../../support/api.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { kioskAsking, openIn } from '../door/steps/support.ts'

test('steps with nothing but an id, a kind and a text are answered on a scan and a check-in', async () => {
  const kinds = ['confirm', 'question', 'waiver', 'payment']
  const { api, event, checkIn } = await kioskAsking(kinds.map((kind) => ({ id: kind, kind, text: 'Well?' })))
  const answers = { confirm: true, question: 'M', waiver: true, payment: true }
  const [ada, ben] = [await event.issue({ name: 'Ada' }), await event.issue({ name: 'Ben' })]
  expect(openIn(await event.scan(ada.code))).toEqual(kinds)
  expect(openIn(await checkIn(ben))).toEqual(kinds)
  expect((await event.scan(ada.code, { answers })).decision).toBe('admit')
  expect((await checkIn(ben, { answers })).decision).toBe('admit')
  expect((await event.scan(ada.code)).reason).toBe('already_used')
  expect(await api.get(`/v1/events/${event.id}/inside`)).toEqual({
    count: 2,
    items: [ada, ben].map(({ id, name }) => ({ id, name })),
  })
  expect((await api.get(`/v1/events/${event.id}/cash-up`)).items).toMatchObject([
    { payments: 2, unstated: 0 },
  ])
})

test('a count taken below zero hides no later guest', async () => {
  const { api, event } = await startKiosk()
  const click = (change) => api.post(`/v1/locks/${event.lockId}/counts`, { change })
  expect([await click(2), await click(-5)]).toEqual([{ inside: 2 }, { inside: 0 }])
  await event.scan((await event.issue()).code)
  expect(await click(1)).toEqual({ inside: 2 })
})

test('a name on the watch list is stopped and marked on paper, but a namesake and an ended entry are not', async () => {
  const { api, event } = await startKiosk()
  const { id } = await api.post('/v1/watchlist', { name: 'Barry Barred' })
  await api.post('/v1/watchlist', { name: 'Olive Over', until: '2020-01-01T06:00:00Z' })
  const barry = await event.issue({ name: 'Barred, Barry' })
  const namesake = await event.issue({ name: 'Barry Barred', email: 'other@club.test' })
  await event.issue({ name: 'Olive Over' })
  await api.put(`/v1/watchlist/${id}/namesakes/${namesake.id}`)
  expect((await event.scan(barry.code)).reason).toBe('see_staff')
  const line = { tier: 'VIP', status: 'valid', presence: 'expected' }
  expect((await api.get(`/v1/events/${event.id}/fallback-list`)).guests).toEqual([
    { ...line, name: 'Barred, Barry', seeStaff: true },
    { ...line, name: 'Barry Barred' },
    { ...line, name: 'Olive Over' },
  ])
})

test('an event with stray clicks can be deleted, but not one that was counted by hand', async () => {
  const { api } = await startKiosk()
  async function deleteAfter(route, ...bodies) {
    const { id, lockId } = await newEvent(api, { name: 'Trial' })
    for (const body of bodies) await api.post(`/v1/locks/${lockId}/${route}`, body)
    return (await api.call('DELETE', `/v1/events/${id}`)).status
  }
  expect(await deleteAfter('counts', { change: 1 })).toBe(204)
  expect(await deleteAfter('counts', { change: 6 }, { change: -6 }, { change: 5 })).toBe(409)
  expect(await deleteAfter('count-corrections', { inside: 80, reason: 'Counted' })).toBe(409)
})

import { expect, test } from 'vitest'
import { DAY, HOUR, MINUTE, toIso } from '../../../shared/base/clock.ts'
import { settled, startVenue } from '../../support/fleet.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { counterAt } from './counter.ts'

test('clicks count against capacity, and a repeat counts once', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const counts = `/v1/locks/${event.lockId}/counts`
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { capacity: 3 } })
  const live = await listenTo(kiosk, `/v1/events/${event.id}/live`)
  const [ada, bob] = [await event.issue({ name: 'Ada' }), await event.issue()]
  await event.scan(ada.code)
  for (let sent = 0; sent < 2; sent++)
    expect(await api.post(counts, { change: 2, id: 'one' })).toEqual({ inside: 3 })
  expect((await event.scan(bob.code)).reason).toBe('at_capacity')
  expect(await api.get(`/v1/events/${event.id}/inside`)).toEqual({
    count: 3,
    items: [{ id: ada.id, name: 'Ada' }],
  })
  await expect.poll(() => live.messages).toContainEqual(expect.objectContaining({ inside: 3, capacity: 3 }))
  await api.post(counts, { change: -1 })
  expect((await event.scan(bob.code)).reason).toBe('ok')
  expect(await api.post(counts, { change: 1 })).toEqual({ inside: 4 })
  for (const body of [{}, { change: 0.5 }, { change: 1e9 }, { change: 1, at: '2001-01-01T00:00:00Z' }])
    expect((await api.call('POST', counts, body)).status).toBe(400)
  expect((await api.call('GET', `/v1/events/${event.id}/inside?area=Roof`)).status).toBe(400)
})

test('nobody leaves an empty room, so the next to come is counted', async () => {
  const { click } = counterAt(await startKiosk())
  expect([await click(2), await click(-5), await click(-1), await click(1)]).toEqual([2, 0, 0, 1])
})

test('a guest who is clicked out and also scans out hides no later click', async () => {
  const kiosk = await startKiosk()
  const { click, pass, inside } = counterAt(kiosk)
  const ada = await kiosk.event.issue()
  await pass(ada)
  await click(-1)
  await pass(ada, 'out')
  expect([inside(), await click(1)]).toEqual([0, 1])
})

test('a click from before a correction or a check-out changes nothing, even by a wrong clock', async () => {
  const kiosk = await startKiosk()
  const { click, correct, checkOut } = counterAt(kiosk)
  const ago = (ms, skew = 0) => ({
    at: toIso(kiosk.clock() + skew - ms),
    sentAt: toIso(kiosk.clock() + skew),
  })
  correct(40)
  kiosk.advance(10 * MINUTE)
  expect(await click(5, { at: toIso(kiosk.clock() - 11 * MINUTE) })).toBe(40)
  expect(await click(5, ago(11 * MINUTE, HOUR))).toBe(40)
  expect(await click(5, ago(9 * MINUTE, -HOUR))).toBe(45)
  checkOut()
  expect([await click(3, ago(MINUTE)), await click(1)]).toEqual([0, 1])
})

test('an inner area has its own count, which ends with the day', async () => {
  const kiosk = await startKiosk()
  const { api, event, parts, advance } = kiosk
  const inner = await api.post(`/v1/events/${event.id}/locks`, { name: 'Stage', rules: { area: 'Stage' } })
  const [main, stage] = [counterAt(kiosk), counterAt(kiosk, event, inner.id)]
  expect([await main.click(10), stage.correct(3), await stage.click(1), main.inside()]).toEqual([
    10, 3, 4, 10,
  ])
  advance(DAY)
  expect([await main.click(1), stage.inside(), await stage.click(2)]).toEqual([11, 0, 2])
  parts.events.update('main', event.id, { checkOutAtDayEnd: true })
  expect(main.inside()).toBe(1)
})

test('a click at one computer fills the room for a reservation of another', async () => {
  const kiosks = await startVenue(3)
  const [{ api, event }, clicking, scanning] = kiosks
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { capacity: 3 } })
  const passes = [await event.issue(), await event.issue(), await event.issue()]
  await settled(...kiosks)
  await clicking.api.post(`/v1/locks/${event.lockId}/counts`, { change: 2 })
  const verdicts = await Promise.all(passes.map(({ code }, n) => (n ? scanning : clicking).door.scan(code)))
  expect(verdicts.map(({ reason }) => reason).sort()).toEqual(['at_capacity', 'at_capacity', 'ok'])
  await settled(...kiosks)
  await expect
    .poll(async () => (await scanning.api.get(`/v1/events/${event.id}/occupancy`)).isPartial)
    .toBe(false)
})

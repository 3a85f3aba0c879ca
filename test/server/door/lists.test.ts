import { expect, test } from 'vitest'
import { HOUR, toIso } from '../../../shared/base/clock.ts'
import { newEvent } from '../../support/api.ts'
import { startKiosk } from '../../support/kiosk.ts'

async function start() {
  const server = await startKiosk()
  const { api, event, clock } = server
  const closeIn = (name, ms, { id } = event) =>
    api.put(`/v1/events/${id}/lists/${encodeURIComponent(name)}`, { until: toIso(clock() + ms) })
  async function doorWith(rules, { id: eventId } = event) {
    const { id } = await api.post(`/v1/events/${eventId}/locks`, { name: 'Side door', rules })
    return async ({ code }, more = {}) => (await api.post(`/v1/locks/${id}/scans`, { code, ...more })).reason
  }
  return { ...server, closeIn, doorWith }
}

test('a workshop takes the guests of its list, and counts their entries apart', async () => {
  const { api, event, doorWith } = await start()
  const workshop = await doorWith({ area: 'Room 2', lists: ['pottery ', 'Tutors'] })
  const [ada, bob] = [
    await event.issue({ lists: ['Press', 'Pottery'] }),
    await event.issue({ lists: ['Press'] }),
  ]
  expect((await event.scan(ada.code)).reason).toBe('ok')
  expect([await workshop(ada), await workshop(ada)]).toEqual(['ok', 'already_used'])
  expect([await workshop(bob), await workshop(await event.issue())]).toEqual(['not_on_list', 'not_on_list'])
  expect(await workshop(bob, { direction: 'out' })).toBe('ok')
  await api.patch(`/v1/passes/${bob.id}`, { lists: ['Tutors'] })
  expect(await workshop(bob)).toBe('ok')
})

test('a cut-off stops latecomers, but no return, exit or override', async () => {
  const { api, event, advance, closeIn } = await start()
  const lock = `/v1/locks/${event.lockId}`
  await api.patch(lock, { rules: { lists: ['Promo', 'Press'], reentry: true } })
  await closeIn('Promo', 60_000)
  const [early, late] = [await event.issue({ lists: ['Promo'] }), await event.issue({ lists: ['Promo'] })]
  const reporter = await event.issue({ lists: ['Promo', 'Press'] })
  expect((await event.scan(early.code)).reason).toBe('ok')
  advance(120_000)

  expect(await event.scan(late.code)).toMatchObject({ reason: 'list_closed', closedList: { name: 'Promo' } })
  expect((await event.scan(late.code, { direction: 'out' })).reason).toBe('ok')
  expect((await event.scan(reporter.code)).reason).toBe('ok')
  expect((await event.scan(early.code)).reason).toBe('already_used')
  await event.scan(early.code, { direction: 'out' })
  expect((await event.scan(early.code)).reason).toBe('ok')
  expect(await api.post(`${lock}/check-ins`, { passId: late.id, override: 'Paid' })).toMatchObject({
    decision: 'admit',
    overrode: 'list_closed',
  })
})

test('a closed list shuts every door only to a guest who has no ticket besides', async () => {
  const { api, event, parts, closeIn } = await start()
  const listed = parts.passes.issue('main', event.id, { name: 'Ada', lists: ['Promo'], listOnly: true })
  const buyer = await event.issue()
  await api.patch(`/v1/passes/${buyer.id}`, { lists: ['Promo'] })
  await closeIn('Promo', -HOUR)
  expect((await event.scan(listed.code)).reason).toBe('list_closed')
  expect((await event.scan(buyer.code)).reason).toBe('ok')
  await closeIn('Promo', HOUR)
  expect((await event.scan(listed.code)).reason).toBe('ok')
})

test('a crew card’s list opens the night’s door, until the night closes it', async () => {
  const { api, event: crew, closeIn, doorWith } = await start()
  const night = await newEvent(api, { alsoAdmits: [crew.id] })
  const backstage = await doorWith({ lists: ['Backstage'] }, night)
  const card = () => crew.issue({ lists: ['Backstage'] })
  expect(await backstage(await card())).toBe('ok')
  await closeIn('Backstage', -HOUR, night)
  expect(await backstage(await card())).toBe('list_closed')
})

test('a door that was saved before there were lists asks for none', async () => {
  const { api, event, parts } = await start()
  const door = parts.doors.get('main', event.lockId)
  const rules = { ...door.rules, lists: undefined }
  parts.journal.write('lock.saved', 'main', {
    id: 'olderolderolderx',
    value: { ...door, id: 'olderolderolderx', rules },
  })
  expect((await api.get('/v1/locks/olderolderolderx')).rules).toEqual({ ...rules, lists: [] })
  expect(
    (await api.post('/v1/locks/olderolderolderx/scans', { code: (await event.issue()).code })).reason,
  ).toBe('ok')
})

import { expect, test } from 'vitest'
import { MINUTE } from '../../../shared/base/clock.ts'
import { newEvent } from '../../support/api.ts'
import { settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { setUp } from '../../support/venue.ts'

const ADA = { name: 'Ada King', email: 'ada@example.org' }

function selfAt(api, event) {
  const path = `/v1/events/${event.id}/self-check-in`
  const post = (name, proof, more = {}) =>
    api.call('POST', `/v1/locks/${event.lockId}/self-check-ins`, { name, proof, ...more })
  return {
    path,
    post,
    allow: (settings = {}) => api.put(path, { enabled: true, proof: 'email', ...settings }),
    /** The verdict, or the error. */
    type: async (name, proof, more?) => (await post(name, proof, more)).body,
  }
}

async function start(settings?) {
  const kiosk = await startKiosk()
  const self = selfAt(kiosk.api, kiosk.event)
  await self.allow(settings)
  const setRules = (rules) => kiosk.api.patch(`/v1/locks/${kiosk.event.lockId}`, { rules })
  await setRules({ entries: 1 })
  return { ...kiosk, ...self, setRules, issue: kiosk.event.issue }
}

test('it is off at first, is copied with its event, and is off where copies are refused', async () => {
  const { api, event } = await startKiosk()
  const { path, allow, type } = selfAt(api, event)
  await event.issue(ADA)
  expect(await api.get(path)).toEqual({ enabled: false, proof: 'email' })
  expect((await type(ADA.name, ADA.email)).error).toBe('self_check_in_off')
  await expect(allow({ proof: 'field' })).rejects.toThrow('must name a field')
  await allow({ proof: 'order' })
  expect((await api.get('/v1/audit')).items[0]).toMatchObject({
    action: 'event.self_check_in_set',
    subject: event.id,
  })
  const copy = await api.post(`/v1/events/${event.id}/copies`, { startsAt: '2099-03-05T19:30' })
  expect(await api.get(selfAt(api, copy).path)).toEqual({ enabled: true, proof: 'order' })
  await allow()
  await api.patch(`/v1/events/${event.id}`, { keyBoundOnly: true })
  expect((await type(ADA.name, ADA.email)).error).toBe('self_check_in_off')
})

test('a name and a scan share one entry, and the door’s rules hold', async () => {
  const { issue, type, event, setRules } = await start()
  const { id, code } = await issue(ADA)
  await setRules({ tiers: ['Crew'] })
  expect((await type('ada king', ADA.email)).reason).toBe('wrong_tier')
  await setRules({ tiers: [] })
  const racing = await Promise.all([1, 2, 3].map(() => type('KING, Ada', ' Ada@Example.org')))
  expect(racing.map(({ reason }) => reason).sort()).toEqual(['already_used', 'already_used', 'ok'])
  expect(racing[0]).toMatchObject({ carrier: 'self', pass: { id } })
  expect((await event.scan(code)).reason).toBe('already_used')
})

test('names are found however a guest would type them', async () => {
  const { issue, type } = await start({ proof: 'order' })
  const names = [
    ['Jürgen Müller', 'jurgen muller', 'Juergen Mueller'],
    ['Soeren Boell', 'Sören Böll'],
    ['Siobhán O’Brien-Łoś', "siobhan o'brien-los", 'siobhan obrien los'],
    ['Dr. Grace Brewster Hopper', 'grace hopper'],
    ['Işıl Yıldız', 'ISIL YILDIZ'],
    ['Олена Їжак', 'олена іжак'],
    ['أَحْمَد علي', 'احمد علي'],
    ['王 小明', '王小明'],
    ['李华', '李 华'],
  ]
  for (const [name, ...typed] of names) {
    const { id } = await issue({ name, order: '#AB-12' })
    for (const one of typed) expect((await type(one, 'ab 12')).pass?.id, one).toBe(id)
  }
})

test('every kind of miss gets the same answer, and leaves no trace', async () => {
  const { issue, post, event, logged } = await start({ proof: 'field', field: 'Member' })
  await issue({ name: 'Ada King', fields: { Member: '4711' } })
  await issue({ name: 'Bo Lind', fields: { Member: '-' } })
  await issue({ name: 'Cy Young' })
  for (const name of ['Eva Maria Roth', 'Eva Luise Roth']) await issue({ name, fields: { Member: '9' } })
  const answers = new Set()
  for (const [name, proof] of [
    ['Nobody Here', '4711'],
    ['Ada King', '4712'],
    ['Ada Kin', '4711'],
    ['Ada', '4711'],
    ['Bo Lind', '-'],
    ['Cy Young', 'undefined'],
    ['Eva Roth', '9'],
    ['%', '%'],
  ]) {
    const { status, bytes } = await post(name, proof)
    answers.add(`${status} ${bytes}`)
  }
  expect([...answers]).toEqual([expect.stringMatching(/^422 .*guest_not_recognised/)])
  expect(await event.verdicts()).toEqual([])
  expect(JSON.stringify(logged)).not.toContain('4712')
})

test('guessing is limited for a name and for a screen, while scans go on', async () => {
  const { issue, type, event, advance } = await start()
  await issue(ADA)
  const bo = await issue({ name: 'Bo Lind', email: 'bo@example.org' })
  const miss = await type('No Body', 'x')
  for (const name of ['Ada King', 'king ada', 'ADA KING', 'Áda King', 'Ada-King']) await type(name, 'guess')
  expect(await type(ADA.name, ADA.email)).toEqual(miss)
  for (const screen of ['a', 'b', 'c']) expect(await type('No Body', 'x', { screen })).toEqual(miss)
  expect((await type('Bo Lind', 'bo@example.org')).error).toBe('too_many_attempts')
  expect((await event.scan(bo.code)).reason).toBe('ok')
  advance(5 * MINUTE)
  expect((await type(ADA.name, ADA.email)).reason).toBe('ok')
})

test('namesakes get their own passes, and companions follow their host one by one', async () => {
  const { api, event, issue, type } = await start()
  const namesake = await issue({ ...ADA, email: 'other@example.org' })
  await api.post(
    `/v1/events/${event.id}/imports`,
    Buffer.from('Name,Email,Plus ones\nAda King,ada@example.org,2\nBo Lind,bo@example.org,1'),
  )
  const next = async (more?) => {
    const { reason, pass } = await type(ADA.name, ADA.email, more)
    return `${pass.name}: ${reason}`
  }
  expect(await next({ scanId: 'lost' })).toBe('Ada King: ok')
  expect(await next({ scanId: 'lost' })).toBe('Ada King: ok')
  expect(await next({ scanId: 'again', unseen: ['lost'] })).toBe('Ada King: ok')
  expect([await next(), await next(), await next()]).toEqual([
    'Ada King +1: ok',
    'Ada King +2: ok',
    'Ada King: already_used',
  ])
  expect(await type(ADA.name, 'other@example.org')).toMatchObject({ reason: 'ok', pass: { id: namesake.id } })

  const { items } = await api.get(`/v1/events/${event.id}/passes`)
  const bo = items.find(({ name }) => name === 'Bo Lind')
  await api.post(`/v1/passes/${bo.id}/status`, { status: 'suspended' })
  expect((await type('Bo Lind', 'bo@example.org')).reason).toBe('suspended')
})

test('a season pass is found, under its own event’s rule on copies', async () => {
  const { api, event, type } = await start()
  const season = await newEvent(api, { name: 'Season', keyBoundOnly: true })
  await season.issue(ADA)
  expect((await type(ADA.name, ADA.email)).error).toBe('guest_not_recognised')
  await api.patch(`/v1/events/${event.id}`, { alsoAdmits: [season.id] })
  expect((await type(ADA.name, ADA.email)).reason).toBe('phone_required')
  await api.patch(`/v1/events/${season.id}`, { keyBoundOnly: false })
  expect(await type(ADA.name, ADA.email)).toMatchObject({ reason: 'ok', pass: { eventId: season.id } })
})

test('a kiosk screen cannot skip staff’s steps or the watch list', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  await selfAt(api, event).allow()
  const { kiosk: screen } = await setUp(kiosk)
  const { type } = selfAt(screen, event)
  await event.issue(ADA)
  await event.issue({ name: 'Bo Lind', email: 'bo@example.org' })
  await api.post('/v1/watchlist', { name: 'Bo Lind', note: 'Banned' })
  const stopped = await type('Bo Lind', 'bo@example.org')
  expect(stopped.reason).toBe('see_staff')
  expect(JSON.stringify(stopped)).not.toContain('Banned')

  const lock = `/v1/locks/${event.lockId}`
  await api.patch(lock, { steps: [{ id: 'id', kind: 'confirm', text: 'ID seen' }] })
  const asked = await type(ADA.name, ADA.email)
  const answer = (caller) => caller.post(`${lock}/verdicts/${asked.id}/answers`, { answers: { id: true } })
  expect((await answer(screen)).reason).toBe('step_needed')
  expect((await answer(api)).reason).toBe('ok')
})

test('the setting and the entry hold at a second computer', async () => {
  const [first, second] = await startVenue()
  const { event } = first
  await selfAt(first.api, event).allow()
  await first.api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: 1 } })
  await event.issue(ADA)
  await settled(first, second)
  const both = await Promise.all(
    [first, second].map(({ api }) => selfAt(api, event).type(ADA.name, ADA.email)),
  )
  expect(both.map(({ reason }) => reason).sort()).toEqual(['already_used', 'ok'])
})

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { DAY, toIso } from '../../../shared/base/clock.ts'
import { newEvent } from '../../support/api.ts'
import { kioskWithClub } from '../../support/credential-door.ts'
import { eventually, heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { MEMBER_QUERY } from '../../support/other-issuer.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'
import { hire, startKioskAs } from '../access/people.ts'

const BAN = { name: 'José Quixote', email: 'windmill@example.org', note: 'Threw a barstool' }
const ban = ({ api }, more = {}) => api.post('/v1/watchlist', { ...BAN, ...more })
const reasonFor = async (door, guest) => (await door.scan((await door.issue(guest)).code)).reason
const namesake = (entry, pass) => `/v1/watchlist/${entry.id}/namesakes/${pass.id}`

test('a name or an address stops a guest at any event, until the entry ends', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const inside = await event.issue({ name: BAN.name })
  await event.scan(inside.code)
  const entry = await ban(kiosk, { until: toIso(kiosk.clock() + 60_000) })
  const saturday = await newEvent(api)

  expect(await reasonFor(saturday, { name: 'QUIXOTE,  jose' })).toBe('see_staff')
  expect(await reasonFor(event, { name: 'Don', email: 'Windmill@Example.org' })).toBe('see_staff')
  expect(await reasonFor(event, { name: 'José' })).toBe('ok')
  expect((await event.scan(inside.code, { direction: 'out' })).reason).toBe('ok')
  const pass = await event.issue({ name: BAN.name, barcode: 'SHOP-123456' })
  expect((await event.scan('SHOP-123456')).reason).toBe('see_staff')
  expect((await api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: pass.id })).reason).toBe(
    'see_staff',
  )

  kiosk.advance(60_000)
  expect((await event.scan(pass.code)).reason).toBe('ok')
  expect((await api.get('/v1/watchlist')).items).toMatchObject([{ ...BAN, ended: true }])
  await api.patch(`/v1/watchlist/${entry.id}`, { until: null, name: 'Sancho Panza' })
  expect(await reasonFor(event, { name: 'Sancho Panza' })).toBe('see_staff')
  expect(await reasonFor(event, { name: BAN.name })).toBe('ok')
})

test.each([{ name: '?!' }, { email: 'nobody' }, { until: 'Friday' }, { note: 'x'.repeat(1001) }])(
  'a bad entry is refused by its field: %#',
  async (bad) => {
    const { api } = await startKiosk()
    const { status, bytes } = await api.call('POST', '/v1/watchlist', { ...BAN, ...bad })
    expect([status, `${bytes}`]).toEqual([400, expect.stringContaining(Object.keys(bad)[0])])
  },
)

test('only staff learn why, and a removed entry leaves no trace', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const hook = await webhookReceiver()
  await api.put('/v1/webhooks/verdicts', { url: hook.url })
  const [screen, door] = [await startKioskAs(kiosk, api), (await hire(kiosk, 'Dana', 'door')).api]
  const lock = `/v1/locks/${event.lockId}`
  const live = await listenTo(kiosk, `${lock}/live`, screen.token)
  const entry = await ban(kiosk, { email: 'shared@example.org' })
  const { code } = await event.issue({ name: 'Don', email: 'shared@example.org' })

  const atScreen = await screen.post(`${lock}/scans`, { code })
  expect(atScreen.reason).toBe('see_staff')
  expect((await door.get(`${lock}/verdicts`)).items[0].watch).toMatchObject([
    { note: BAN.note, same: 'email' },
  ])
  await eventually(() => live.verdicts()).toHaveLength(1)
  const audit = await api.get('/v1/audit')
  expect(audit.items.map(({ action }) => action)).toContain('watch.added')
  const others = [atScreen, live.messages, await screen.get(`${lock}/verdicts`), (await hook.call()).body]
  expect(JSON.stringify([others, audit, kiosk.logged])).not.toMatch(/quixote|barstool/i)

  const isOnDisk = () =>
    readdirSync(kiosk.data)
      .filter((file) => file.startsWith('gatehouse.db'))
      .some((file) => /quixote|barstool/i.test(readFileSync(join(kiosk.data, file), 'latin1')))
  expect(isOnDisk()).toBe(true)
  await api.delete(`/v1/watchlist/${entry.id}`)
  expect((await event.scan(code)).reason).toBe('ok')
  await eventually(isOnDisk).toBe(false)
})

test('a namesake stays cleared at other events, and nobody else is', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const entry = await ban(kiosk)
  const other = { name: BAN.name, email: 'other@example.org' }
  const pass = await event.issue(other)
  await api.put(namesake(entry, pass), {})

  expect((await event.scan(pass.code, { look: true })).reason).toBe('ok')
  expect(await reasonFor(await newEvent(api), other)).toBe('ok')
  expect(await reasonFor(event, { name: BAN.name })).toBe('see_staff')
  await api.delete(namesake(entry, pass))
  expect((await event.scan(pass.code)).reason).toBe('see_staff')

  // A companion has the buyer's address. Their mark does not go with the ticket when the buyer takes it.
  const companion = await event.issue({ name: 'Sancho Panza', email: BAN.email })
  await api.put(namesake(entry, companion), {})
  expect((await event.scan(companion.code, { look: true })).reason).toBe('ok')
  await api.patch(`/v1/passes/${companion.id}`, { name: BAN.name })
  expect((await event.scan(companion.code)).reason).toBe('see_staff')
})

test('erasing a guest takes their mark, and leaves the entry', async () => {
  const kiosk = await startKiosk()
  const { api, event, parts } = kiosk
  const entry = await ban(kiosk)
  const pass = await event.issue({ name: BAN.name, email: 'other@example.org' })
  await api.put(namesake(entry, pass), {})
  await api.delete(`/v1/passes/${pass.id}/personal-data`)
  expect(parts.store.all('SELECT * FROM watch_namesakes')).toEqual([])
  expect(await reasonFor(event, { name: BAN.name, email: 'other@example.org' })).toBe('see_staff')
})

test('the holder of a card is stopped by its name or address', async () => {
  const claims = [{ path: ['name'] }, { path: ['email'] }]
  const door = await kioskWithClub({
    credentialQuery: { credentials: [{ ...MEMBER_QUERY.credentials[0], claims }] },
  })
  const entry = await ban(door)
  const card = (name, email = 'member@example.org') => door.club.card(0, { name, email })
  expect(await door.reasonFor(card('Ada'))).toBe('ok')
  expect(await door.reasonFor(card('Jose Quixote'))).toBe('see_staff')

  await door.change({ identifyBy: ['name'] })
  expect(await door.reasonFor(card('Don', BAN.email))).toBe('see_staff')
  const [{ pass, watch }] = await door.verdicts()
  expect(watch).toMatchObject([{ note: BAN.note, same: 'email' }])
  await door.api.put(namesake(entry, pass), {})
  expect(await door.reasonFor(card('Don', BAN.email))).toBe('ok')
})

test('entries, edits made apart, marks and removals reach other computers', async () => {
  const kiosks = await startVenue()
  const [a, b] = kiosks
  const entry = await ban(a)
  const path = `/v1/watchlist/${entry.id}`
  const pass = await a.door.issue({ name: BAN.name })
  await settled(a, b)
  expect((await b.door.scan(pass.code)).reason).toBe('see_staff')

  const until = toIso(a.clock() + DAY)
  await partition(kiosks)
  await a.api.patch(path, { note: 'And a table' })
  await b.api.patch(path, { until })
  await a.api.put(namesake(entry, pass), {})
  await heal(kiosks)
  for (const { api } of kiosks)
    expect((await api.get('/v1/watchlist')).items).toMatchObject([{ note: 'And a table', until }])
  expect((await b.door.scan(pass.code)).reason).toBe('ok')

  await b.api.delete(path)
  await settled(a, b)
  expect(await reasonFor(a.door, { name: BAN.name })).toBe('ok')
  expect(a.parts.store.all('SELECT * FROM journal_personal WHERE subject = ?', entry.id)).toEqual([])
})

test('an empty list costs a scan no query, and a filled one a look-up', async () => {
  const kiosk = await startKiosk()
  const { event, parts } = kiosk
  const { code } = await event.issue()
  const spies = [vi.spyOn(parts.store, 'get'), vi.spyOn(parts.store, 'all')]
  async function queriesOfAScan() {
    await event.scan(code, { look: true })
    spies.forEach((spy) => spy.mockClear())
    await event.scan(code, { look: true })
    return spies.flatMap((spy) => spy.mock.calls).filter(([sql]) => sql.includes('watch_'))
  }
  expect(await queriesOfAScan()).toEqual([])
  await ban(kiosk)
  const [[sql, ...parameters], ...more] = await queriesOfAScan()
  const plan = parts.store.all(`EXPLAIN QUERY PLAN ${sql}`, ...parameters).map(({ detail }) => detail)
  expect(more).toEqual([])
  expect(plan.join()).toContain('(tenant=? AND key=?)')
  expect(plan.join()).not.toContain('SCAN watch_')
})

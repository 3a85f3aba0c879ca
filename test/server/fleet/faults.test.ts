import { cpSync } from 'node:fs'
import Database from 'better-sqlite3'
import { expect, test, vi } from 'vitest'
import { RESERVATION_LEASE } from '../../../server/door/reservations/reservation-book.ts'

import { PULL } from '../../../server/fleet/replication.ts'
import { URGENT } from '../../../server/fleet/urgent-news.ts'
import {
  bePatient,
  cabledKiosk,
  doorAt,
  eventually,
  heal,
  idOf,
  join,
  partition,
  settled,
  startVenue,
} from '../../support/fleet.ts'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'

const knows = (kiosk, pass) => !!kiosk.parts.guestList.find('main', pass.id)
const syncStatus = (kiosk) => kiosk.parts.fleet.syncStatus

/** Makes a kiosk keep its journal back from those that ask for it. Returns what ends that. */
function withhold({ parts: { fleet } }) {
  const answer = fleet.answers.get(PULL)
  const { promise, resolve } = Promise.withResolvers()
  fleet.answers.set(PULL, (...asked) => promise.then(() => answer(...asked)))
  return resolve
}

test('a reservation waits for the backlog of a door that has just come back, in both directions', async () => {
  const kiosks = await startVenue()
  const [host, door] = kiosks
  const [used, revoked] = [await host.door.issue(), await host.door.issue()]
  await settled(...kiosks)
  await partition(kiosks)
  await door.door.scan(used.code)
  await host.setStatus(revoked, 'revoked')
  bePatient({ backlog: 30_000 })
  // As in an older version, the revocation comes with the journal alone.
  host.parts.fleet.answers.delete(URGENT)
  const releases = kiosks.map(withhold)
  const reserves = kiosks.map(({ parts }) => vi.spyOn(parts.fleet.links, 'reserve'))
  host.cable.mend()
  await eventually(() => door.parts.fleet.isBehind && host.parts.fleet.awaits(idOf(door))).toBe(true)
  const verdicts = Promise.all([host.door.scan(used.code), door.door.scan(revoked.code)])
  await eventually(() => reserves.map(({ mock }) => mock.calls.length)).toEqual([1, 1])
  releases.forEach((release) => release())
  expect((await verdicts).map(({ reason }) => reason)).toEqual(['already_used', 'revoked'])
})

test('a host with a full disk still keeps a pass from the next door, and passes revocations on', async () => {
  const kiosks = await startVenue(3)
  const [host, a, b] = kiosks
  const [used, revoked] = [await host.door.issue(), await host.door.issue()]
  await settled(...kiosks)
  const merge = vi.spyOn(host.parts.journal, 'merge').mockImplementation(() => {
    throw new Database.SqliteError('database or disk is full', 'SQLITE_FULL')
  })
  expect((await a.door.scan(used.code)).reason).toBe('ok')
  await a.setStatus(revoked, 'revoked')
  await eventually(async () => (await b.api.get(`/v1/passes/${revoked.id}`)).status).toBe('revoked')
  await eventually(() => host.parts.fleet.awaits(idOf(a))).toBe(true)
  host.advance(2 * RESERVATION_LEASE)
  expect((await host.door.scan(used.code)).reason).toBe('already_used')
  merge.mockRestore()
  await settled(...kiosks)
})

test('an entry that cannot be applied is set aside whole, and holds up neither its journal nor a start', async () => {
  const [host, door] = await startVenue()
  const { store, journal } = host.parts
  journal.define('odd', () => {
    store.run("INSERT INTO local_settings VALUES ('half', '1')")
    throw new Error('Cannot')
  })
  door.parts.journal.define('odd', () => undefined)('main', { answer: 42 })
  const pass = await door.door.issue()
  await eventually(() => knows(host, pass)).toBe(true)
  journal.applyKnown()
  expect(store.get("SELECT 1 FROM local_settings WHERE key = 'half'")).toBeUndefined()
  expect(host.logged.join()).toContain('set aside')
  const applied = []
  journal.define('odd', ({ body }) => applied.push(body))
  journal.applyKnown()
  expect(applied).toEqual([{ answer: 42 }])
})

test('malformed news, reservations and questions change nothing, and spoil nothing that comes with them', async () => {
  const [host, door] = await startVenue()
  const { links } = door.parts.fleet
  const ask = (type, body) => links.relay(idOf(host), type, body, 30_000).catch(({ code }) => code)
  const junk = [null, 7, 'text', [], [null], {}, { heads: null }, [{ origin: idOf(door), first: 1 }]]
  for (const value of junk) {
    for (const news of [value, { batches: value }, { presence: value }]) await ask('news', news)
    expect(await ask('claim', value)).toBe('kiosk_unreachable')
    expect(await ask(PULL, value)).toEqual([])
  }
  // It would otherwise sign its entries under other numbers.
  for (const head of [-1, 0.5]) expect(await ask(PULL, { [idOf(host)]: head })).toEqual([])
  expect((await host.api.get('/v1/venue/kiosks')).kiosks).toHaveLength(2)
  await partition([host, door])
  await door.door.issue()
  const [batch] = door.parts.fleet.batches.after(host.parts.fleet.batches.wanted())
  expect(host.parts.fleet.batches.take([null, {}, batch])).toEqual(['forged', 'forged', 'merged'])
})

test('a journal that is refused does not keep the others back', async () => {
  const kiosks = await startVenue(3)
  const [host, door, other] = kiosks
  await partition(kiosks)
  const pass = await other.door.issue()
  const { batches, answers } = host.parts.fleet
  batches.take(other.parts.fleet.batches.after(batches.wanted()))
  await host.door.issue()
  answers.set(PULL, (_, heads) =>
    batches
      .after(heads)
      .slice(0, 1)
      .map((batch) => (batch.origin === idOf(host) ? { ...batch, signature: '' } : batch)),
  )
  await other.stop()
  host.cable.mend()
  await eventually(() => knows(door, pass)).toBe(true)
})

test.each([0, 20])(
  'a copied data folder with %i passes of its own leaves, and the original stays',
  async (count) => {
    const [host, first] = await startVenue()
    await first.stop()
    const data = scratchFolder()
    cpSync(first.data, data, { recursive: true })
    const door = await startKiosk({ data: first.data })
    for (let made = 0; made < 3; made++) await door.event.issue()
    await settled(host, door)
    host.cable.cut()
    const copy = await startKiosk({ data })
    for (let made = 0; made < count; made++) await copy.event.issue()
    host.cable.mend()
    await eventually(() => syncStatus(copy)).toBe('removed')
    expect(copy.logged.join()).toContain('is a copy')
    const pass = await door.event.issue()
    await eventually(() => [knows(host, pass), syncStatus(door)]).toEqual([true, 'together'])
  },
)

test('a door that is still joining reserves its entries and marks them, and a broken join is taken up again', async () => {
  const [host, door] = [await cabledKiosk(), await startKiosk()]
  const [used, fresh] = [await host.event.issue(), await host.event.issue()]
  const { fleet, journal, store } = host.parts
  const filler = journal.define('filler', () => undefined)
  store.transaction(() => Array.from({ length: 500 }, () => filler('main', 0)))
  await host.event.scan(used.code)
  const answer = fleet.answers.get(PULL)
  fleet.answers.set(PULL, (from, heads) =>
    heads[idOf(host)] ? new Promise(() => undefined) : answer(from, heads),
  )
  const { invitation } = await host.api.post('/v1/venue/invitations')
  const broken = door.api.call('POST', '/v1/venue/join', { invitation })
  await eventually(() => knows(door, fresh)).toBe(true)
  const { scan } = doorAt(door, host.event)
  expect((await scan(used.code)).reason).toBe('already_used')
  expect(await scan(fresh.code)).toMatchObject({ reason: 'ok', alone: true })
  host.cable.cut()
  expect((await broken).body.error).toBe('kiosk_unreachable')
  fleet.answers.set(PULL, answer)
  host.cable.mend()
  await door.api.post('/v1/venue/join', { invitation })
  await settled(host, door)
  await expect(join(door, host)).rejects.toThrow('already_member')
})

test('two kiosks that were both made host settle on one', async () => {
  const kiosks = await startVenue(3)
  const { code } = await kiosks[0].door.issue()
  await settled(...kiosks)
  await partition(kiosks)
  for (const kiosk of kiosks.slice(1)) await kiosk.api.post(`/v1/venue/kiosks/${idOf(kiosk)}/host`)
  await heal(kiosks)
  await eventually(() => kiosks.map(syncStatus)).toEqual(kiosks.map(() => 'together'))
  const verdicts = await Promise.all(kiosks.map(({ door }) => door.scan(code)))
  expect(verdicts.filter(({ reason }) => reason === 'ok')).toHaveLength(1)
})

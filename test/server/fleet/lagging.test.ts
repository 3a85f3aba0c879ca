import { describe, expect, onTestFinished, test } from 'vitest'
import { PIECE } from '../../../server/fleet/pieces.ts'
import { URGENT } from '../../../server/fleet/urgent-news.ts'
import {
  bePatient,
  cabledKiosk,
  doorAt,
  eventually,
  heal,
  idOf,
  join,
  overview,
  partition,
  settled,
  startVenue,
} from '../../support/fleet.ts'
import { listenTo } from '../../support/kiosk.ts'
import { NATS_SERVER, startNatsCluster } from '../../support/nats.ts'
import { throttledLine } from '../../support/throttle.ts'
import { rowsOf } from '../sharing/tables.ts'
import { NATS, onNats } from './nats/venue.ts'

/** About half a minute's worth on the line. */
const GUESTS = 12_000
const MEGABITS = 1.5

const guestsAt = ({ parts }) => parts.store.get('SELECT count(*) AS count FROM passes').count
const stateAt = ({ parts }, pass) => parts.passStates.get('main', pass.id)

function importGuests({ api }, event, count) {
  const rows = Array.from(
    { length: count },
    (_, index) => `Guest ${index},guest${index}@example.org,T${index}-0000`,
  )
  return api.post(`/v1/events/${event.id}/imports`, Buffer.from(['Name,E-mail,Barcode', ...rows].join('\n')))
}

/** A host, a door and a third kiosk, all of whose traffic takes one line. */
async function venueOnLine(transport) {
  bePatient({ lag: 0 })
  const line = await throttledLine()
  onTestFinished(line.close)
  const kiosks = [await cabledKiosk(transport === 'host' ? { cable: line } : {})]
  while (kiosks.length < 3) kiosks.push(await cabledKiosk())
  for (const kiosk of kiosks.slice(1)) await join(kiosk, kiosks[0])
  await settled(...kiosks)
  if (transport === 'nats') {
    const nats = await startNatsCluster({ size: 1 })
    onTestFinished(nats.stop)
    line.leadTo(nats.url)
    await kiosks[0].api.put(NATS, { url: line.url.replace('http', 'nats') })
    await onNats(...kiosks)
  }
  for (const { cable } of kiosks) if (cable !== line) cable.cut()
  return { line, kiosks: kiosks.map((kiosk) => ({ ...kiosk, door: doorAt(kiosk, kiosks[0].event) })) }
}

/** It hears signs of life and urgent entries, and gets no journal until it is let. */
function holdBack({ parts: { fleet } }) {
  fleet.batches.take = (batches) => batches.map(() => 'gap')
  return () => delete fleet.batches.take
}

describe.for(['host', 'nats'])('on the transport %s', (transport) => {
  test.skipIf(transport === 'nats' && !NATS_SERVER).for([
    ['the host', 0],
    ['a third kiosk', 2],
  ])(
    'stops and reservations overtake an import at %s, and the door knows that it lags',
    async ([, index]) => {
      const { line, kiosks } = await venueOnLine(transport)
      const [host, door] = kiosks
      const [desk, { event }] = [kiosks[index], host]
      const [revoked, suspended, reissued, used, good, refused] = await Promise.all(
        Array.from({ length: 6 }, () => desk.door.issue()),
      )
      const strict = await host.api.post(`/v1/events/${event.id}/locks`, {
        name: 'Stage',
        whenAlone: 'refuse',
      })
      await settled(...kiosks)
      const screen = await listenTo(door, `/v1/locks/${event.lockId}/live`)

      line.limit(MEGABITS * (transport === 'nats' ? 2 : 1))
      await importGuests(desk, event, GUESTS)
      await desk.door.scan(used.code)
      await desk.setStatus(revoked, 'revoked')
      await desk.setStatus(suspended, 'suspended')
      const { code: newCode } = await desk.api.post(`/v1/passes/${reissued.id}/reissue`)
      await eventually(() => stateAt(door, reissued).generation).toBe(1)
      await eventually(() => screen.messages.findLast(({ type }) => type === 'state').standing).toBe('behind')

      const reasons = []
      for (const { code } of [revoked, suspended, reissued, used, { code: newCode }])
        reasons.push((await door.door.scan(code)).reason)
      expect(reasons).toEqual(['revoked', 'suspended', 'replaced', 'already_used', 'ok'])
      expect(await door.door.scan(good.code)).toMatchObject({ reason: 'ok', alone: true })
      expect((await doorAt(door, { lockId: strict.id }).scan(refused.code)).reason).toBe('no_contact')
      await desk.setStatus(suspended, 'valid')
      await eventually(() => stateAt(door, suspended).status).toBe('valid')
      expect((await overview(door)).standing).toBe('behind')
      const rowAtHost = async () => (await overview(host)).kiosks.find(({ id }) => id === idOf(door))
      await eventually(async () => (await rowAtHost()).contact.isBehind).toBe(true)
      expect(guestsAt(door)).toBeLessThan(GUESTS)

      line.limit(Infinity)
      await settled(...kiosks)
      bePatient()
      const verdict = await doorAt(door, { lockId: strict.id }).scan(refused.code)
      expect([verdict.reason, verdict.alone]).toEqual(['ok', undefined])
      expect(rowsOf(door, 'pass_states')).toEqual(rowsOf(desk, 'pass_states'))
      expect(rowsOf(door, 'journal_early')).toEqual([])
    },
    120_000,
  )
})

test('a door that was away asks for the stops first, and still has them after a restart', async () => {
  const kiosks = await startVenue()
  const [host, door] = kiosks
  const pass = await host.door.issue()
  await settled(...kiosks)
  await partition(kiosks)
  holdBack(door)
  await host.setStatus(pass, 'revoked')
  host.cable.mend()
  await eventually(() => stateAt(door, pass).status).toBe('revoked')
  await Promise.all([host.stop(), door.stop()])
  const again = await cabledKiosk({ data: door.data })
  expect((await doorAt(again, host.event).scan(pass.code)).reason).toBe('revoked')

  // The host's journal will never come, so the revocation goes on in this one.
  await again.api.post(`/v1/venue/kiosks/${idOf(host)}/removal`, { passes: 'keep' })
  await eventually(() => rowsOf(again, 'journal_early')).toEqual([])
  expect(stateAt(again, pass).status).toBe('revoked')
})

test("a lost kiosk's removal and a credential's revocation go ahead too", async () => {
  const [host, door, lost] = await startVenue(3)
  const pass = await lost.door.issue()
  await settled(host, door, lost)
  await lost.stop()
  const letThrough = holdBack(door)
  host.parts.ownLists.mark('main', { entries: [{ subject: 'card', listId: 'list', idx: 7 }], status: 1 })
  await host.api.post(`/v1/venue/kiosks/${idOf(lost)}/removal`, { passes: 'reissue' })
  await eventually(() => door.parts.fleet.members.isActive(idOf(lost))).toBe(false)
  expect((await door.door.scan(pass.code)).reason).toBe('replaced')
  const statusAt = (idx) =>
    door.parts.ownLists.statusAt('main', { uri: 'https://venue.example/status-lists/list', idx })
  expect([statusAt(7), statusAt(8)]).toEqual([1, 0])
  letThrough()
  await settled(host, door)
  expect(rowsOf(door, 'kiosk_removals')).toEqual(rowsOf(host, 'kiosk_removals'))
})

test('a door stops waiting for the entries of a kiosk that has gone', async () => {
  const [host, door, other] = await startVenue(3)
  bePatient({ lag: 0 })
  ;[host, door].forEach(holdBack)
  await other.door.issue()
  await eventually(() => door.parts.fleet.syncStatus).toBe('behind')
  await other.stop()
  await eventually(() => [host, door].map(({ parts }) => parts.fleet.syncStatus)).toEqual([
    'together',
    'together',
  ])
})

test('a long entry comes in pieces, and whole from a kiosk that knows none', async () => {
  const kiosks = await startVenue()
  const [host, door] = kiosks
  const { answers } = host.parts.fleet
  const [give, lengths] = [answers.get(PIECE), []]
  answers.set(PIECE, async (...question) => {
    const piece = await give(...question)
    lengths.push(piece.text.length)
    return piece
  })
  const write = host.parts.journal.define('long.entry', () => undefined)
  write('main', '🎟'.repeat(500_000))
  await settled(...kiosks)
  expect(lengths.length).toBeGreaterThan(7)
  expect(Math.max(...lengths)).toBeLessThanOrEqual(64 * 1024)

  await partition(kiosks)
  for (const type of [PIECE, URGENT]) answers.delete(type)
  write('main', '🎟'.repeat(500_000))
  await heal(kiosks)
  expect(rowsOf(door, 'journal')).toEqual(rowsOf(host, 'journal'))
})

import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { newId } from '../../../../server/base/random.ts'
import { todayOf } from '../../../../server/door/today.ts'
import { Reading } from '../../../../server/phones/copy/reading.ts'
import { membersOf, rowsOf } from '../../../../server/phones/copy/rows.ts'
import { dateAt } from '../../../../server/phones/copy/subject.ts'
import { subjectFinder } from '../../../../server/phones/copy/subjects.ts'
import { WatchedPasses } from '../../../../server/phones/copy/watched.ts'
import { HOUR } from '../../../../shared/base/clock.ts'
import { unpackPass } from '../../../../shared/phone/copy.ts'
import { newEvent, signedInApi } from '../../../support/api.ts'
import { pair } from '../../access/people.ts'
import { carry, importList, kiosksApart, meet } from '../../sharing/apart.ts'
import { keeperOf } from './keeper.ts'

const pick = (items, n) => items[n % items.length]
const NAMES = ['Ada King', 'Ada King +1', 'King, Ada', 'Bob Ross', 'Zoë Müller']

/** Each is `(kiosk, n) => …`. A refusal is fine, since the other computer may not know the pass yet. */
function operationsOn(kiosks, event, season, stranger) {
  const passes = []
  const passOf = (n) => pick(passes.slice(-5), n) ?? { id: newId(), code: 'none' }
  const [lock, at] = [`/v1/locks/${event.lockId}`, `/v1/events/${event.id}`]
  async function call({ api }, method, path, body?) {
    const answer = await api.call(method, path, body)
    expect([200, 201, 204, 404, 409], `${method} ${path}: ${answer.bytes}`).toContain(answer.status)
    return answer.body
  }
  const onPass = (method, path, body?) => (kiosk, n) =>
    call(kiosk, method, `/v1/passes/${passOf(n).id}${path}`, body?.(n >> 3))
  const running = async (kiosk) => (await call(kiosk, 'GET', `${at}/running-roll-call`)).rollCall?.id

  async function issue(kiosk, n) {
    const guest = {
      name: pick(NAMES, n),
      barcode: `T-${n % 23}`,
      lists: pick([[], ['Band']], n >> 2),
      fields: { Seat: `${n}` },
    }
    const pass = await call(
      kiosk,
      'POST',
      `/v1/events/${pick([event, event, event, season, stranger], n).id}/passes`,
      guest,
    )
    if (pass.id) passes.push(pass)
  }
  const scan = (kiosk, n) =>
    call(kiosk, 'POST', `${lock}/scans`, {
      code: pick([passOf(n).code, passOf(n).barcode ?? 'none'], n >> 3),
      direction: pick(['in', 'in', 'out'], n >> 4),
      answers: pick([{ id: true }, undefined], n >> 6),
    })

  return [
    ...[issue, issue, scan, scan, scan, scan],
    (kiosk, n) =>
      importList(
        kiosk,
        event,
        NAMES.slice(0, 1 + (n % 5)).map((name, row) => `${name},L-${row}`),
      ),
    (kiosk, n) => call(kiosk, 'POST', `${lock}/check-ins`, { passId: passOf(n).id, override: 'Known' }),
    onPass('POST', '/status', (n) => ({ status: pick(['suspended', 'valid', 'revoked'], n) })),
    onPass('POST', '/reissue', () => ({})),
    onPass('PATCH', '', (n) => ({ name: pick(NAMES, n), order: `O-${n % 2}` })),
    onPass('DELETE', '/personal-data'),
    async (kiosk, n) => {
      const { verdicts = [] } = await onPass('GET', '/history')(kiosk, n)
      const verdictId = verdicts.find(({ decision }) => decision === 'admit')?.id
      if (verdictId) await onPass('POST', '/undo', () => ({ verdictId }))(kiosk, n)
    },
    (kiosk) => call(kiosk, 'POST', `${at}/check-outs`, {}),
    (kiosk) => call(kiosk, 'POST', `${lock}/counts`, { change: 2 }),
    (kiosk, n) => call(kiosk, 'POST', '/v1/watchlist', { name: pick(NAMES, n) }),
    async (kiosk, n) => {
      const entry = pick((await call(kiosk, 'GET', '/v1/watchlist')).items, n)
      if (entry && n & 8) await call(kiosk, 'DELETE', `/v1/watchlist/${entry.id}`)
      else if (entry) await call(kiosk, 'PUT', `/v1/watchlist/${entry.id}/namesakes/${passOf(n).id}`)
    },
    (kiosk, n) =>
      call(kiosk, 'PATCH', lock, {
        rules: { entries: pick([1, 3], n), entriesPer: pick(['day', 'event'], n >> 1), reentry: true },
        steps: pick([[], [{ id: 'id', kind: 'confirm', text: 'ID?' }]], n >> 2),
      }),
    (kiosk, n) =>
      call(
        kiosk,
        'PATCH',
        at,
        pick([{ alsoAdmits: [season.id] }, { shownFields: { Seat: ['verdict'] } }], n),
      ),
    async (kiosk, n) => {
      const id = (await running(kiosk)) ?? (await call(kiosk, 'POST', `${at}/roll-calls`, {})).id
      const ticks = [{ id: newId(), passId: passOf(n).id, safe: true }]
      await call(
        kiosk,
        'POST',
        `${at}/roll-calls/${id}/${n % 4 ? 'ticks' : 'end'}`,
        n % 4 ? { ticks } : undefined,
      )
    },
    ({ parts: { journal } }) => {
      const { early, origin } = kiosks[1].parts.journal
      const known = kiosks[0].parts.fleet.batches.headOf(origin)
      if (journal.origin !== origin)
        for (const entry of early.newest(origin, known, 5)) journal.early.keep(entry)
    },
    () => carry(kiosks[1], kiosks[0]),
    () => meet(kiosks),
    () => kiosks.forEach(({ advance }) => advance(5 * HOUR)),
  ]
}

/** Read with nothing remembered, since a second phone could be given the first one's pages. */
function freshCopy({ parts, clock }, lockId) {
  const subject = subjectFinder(parts)({ tenant: 'main', lockId })
  return Reading.of(parts.store.file, (reading) => ({
    rows: rowsOf(reading, subject, dateAt(clock(), subject.shape), [...membersOf(reading, subject)]).rows,
    head: { ...subject.head, watched: new WatchedPasses().of(reading, subject) },
  }))
}

test('pages and changes equal a fresh copy and agree with the door, whatever happens in between', async () => {
  const step = fc.tuple(fc.nat(999), fc.nat(999), fc.nat(3), fc.nat(4))
  const steps = await fc.sample(fc.noBias(step), {
    numRuns: 160,
    seed: Number(process.env.GATEHOUSE_TEST_SEED ?? 4680),
  })
  const kiosks = await kiosksApart()
  const [here] = kiosks
  const { event, parts } = here
  const operations = operationsOn(kiosks, event, await newEvent(here.api), await newEvent(here.api))
  meet(kiosks)
  const phone = keeperOf(await pair(here, 'Phone', 'door'), event.lockId)

  for (const [index, [which, n, where, asks]] of steps.entries()) {
    // The clocks move on, and a program's token lasts a day.
    for (const kiosk of index % 10 === 0 ? kiosks : []) kiosk.api = await signedInApi(kiosk.url)
    await pick(operations, which)(kiosks[where === 0 ? 1 : 0], n)
    if (asks === 0) await phone.step()
    if (index % 10 !== 9) continue
    await phone.sync()
    const fresh = JSON.parse(JSON.stringify(freshCopy(here, event.lockId)))
    const expected = Object.fromEntries(fresh.rows.map((row) => [row[0], unpackPass(row)]))
    const kept = [...phone.rows.keys()].map((id) => {
      const pass = phone.pass({ id })
      // A party that is known only by its names can outlast them in a copy, as changes.ts says.
      const hasOutlasted = /^Ada King( \+1)?$/.test(pass.name) && !expected[id]?.party
      return [id, hasOutlasted ? { ...pass, party: undefined } : pass]
    })
    expect(Object.fromEntries(kept), `step ${index}`).toEqual(expected)
    expect(phone.head).toMatchObject(fresh.head)

    const today = todayOf(phone.head.event, here.clock(), {})
    expect(phone.pulse.inside).toBe(parts.doorkeeper.headCount(phone.head).inside)
    for (const id of phone.rows.keys()) {
      const { status = 'valid', generation = 0, visits, answers = [] } = phone.pass({ id })
      const pass = { eventId: event.id, passId: id }
      expect(answers).toHaveLength(parts.answerLog.past('main', event.id, id).length)
      expect(parts.passStates.get('main', id)).toMatchObject({ status, generation })
      expect(parts.verdictLog.visits.of(pass, today)).toMatchObject(
        visits.map(({ thatDay, ...visit }) => visit),
      )
      for (const { area, cameAt, thatDay } of visits)
        if (cameAt >= today.from)
          expect(parts.verdictLog.visits.countsOfToday(pass, area, today)).toEqual(thatDay)
      if (phone.pass({ id }).name && parts.guestList.find('main', id).eventId === event.id)
        expect(phone.head.watched.some((one) => one.id === id)).toBe(parts.watchList.stops('main', { id }))
    }
  }
  expect(phone.rows.size).toBeGreaterThan(5)
  expect(phone.starts).toBeLessThan(5)
}, 60_000)

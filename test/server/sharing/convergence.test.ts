import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { carry, kiosksApart, meet } from './apart.ts'
import { operationsOn } from './operations.ts'
import { LOCAL_TABLES, rowsOf, SHARED_TABLES } from './tables.ts'

const HOUR = 3_600_000
const KIOSKS = 4
/** Half of all steps, since their merges have the most cases. */
const AT_THE_DOOR = [
  'issue',
  'import',
  'scan',
  'checkIn',
  'admitHolder',
  'undo',
  'setStatus',
  'reissue',
  'markAnomaly',
]

test('after any operations, partitions, repeats and reordering, every kiosk has the same tables', async () => {
  const kiosks = await kiosksApart(KIOSKS)
  const [first, ...others] = kiosks
  const { store, journal } = first.parts
  const tables = store.all("SELECT name FROM sqlite_schema WHERE type = 'table'").map(({ name }) => name)
  expect(tables.sort(), 'Class each table in tables.ts').toEqual([...SHARED_TABLES, ...LOCAL_TABLES].sort())

  const operations = await operationsOn(first.event)
  const names = Object.keys(operations)
  kiosks.forEach(({ advance }, index) => advance([0, 5, -3, -40][index] * HOUR))
  const kiosk = fc.integer({ min: 0, max: KIOSKS - 1 })
  const n = fc.nat(999)
  const act = fc.record({
    name: fc.oneof(fc.constantFrom(...names), fc.constantFrom(...AT_THE_DOOR)),
    at: kiosk,
    n,
  })
  const step = fc.oneof(
    // The same deed at several kiosks is where merges go wrong.
    { weight: 4, arbitrary: fc.record({ act, alsoAt: fc.array(kiosk, { maxLength: 2 }) }) },
    { weight: 2, arbitrary: fc.record({ send: fc.record({ from: kiosk, to: kiosk, late: fc.boolean() }) }) },
    { weight: 2, arbitrary: fc.record({ replay: fc.record({ to: kiosk, n }) }) },
    {
      weight: 1,
      arbitrary: fc.record({ jump: fc.record({ at: kiosk, by: fc.integer({ min: -HOUR, max: HOUR / 4 }) }) }),
    },
  )
  const sent = []

  async function take({ act, alsoAt, send, replay, jump }) {
    if (act)
      for (const [more, at] of [act.at, ...alsoAt].entries())
        await operations[act.name](kiosks[at], act.n + more * 4)
    if (jump) kiosks[jump.at].advance(jump.by)
    if (send) {
      const [from, to] = [kiosks[send.from], kiosks[send.to]]
      sent.push(JSON.stringify(from.parts.fleet.batches.after(to.parts.fleet.batches.wanted())))
      if (!send.late) carry(from, to)
    }
    if (replay && sent.length > 0) {
      const outcomes = kiosks[replay.to].parts.fleet.batches.take(
        JSON.parse(sent[replay.n % sent.length]).reverse(),
      )
      expect(outcomes).not.toContain('forged')
    }
  }

  function expectEqualAfterMeeting() {
    meet(kiosks)
    for (const table of SHARED_TABLES) {
      const rows = rowsOf(first, table)
      for (const other of others) expect(rowsOf(other, table), table).toEqual(rows)
    }
  }

  const { code } = await first.door.issue()
  meet(kiosks)
  for (const { door } of kiosks) await door.scan(code)
  meet(kiosks)
  // After that double entry, each once in order, so that no kind of entry is left to chance. The runs then build on each other.
  for (const name of names) await operations[name](others[0], 0)
  expectEqualAfterMeeting()
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 70, maxLength: 70 }), async (steps) => {
      for (const one of steps) await take(one)
      expectEqualAfterMeeting()
    }),
    { seed: Number(process.env.GATEHOUSE_SEED ?? 7), numRuns: 4, endOnFailure: true },
  )

  const written = store.all('SELECT DISTINCT type FROM journal').map(({ type }) => type)
  expect(written.sort(), 'Give each type of entry an operation in operations.ts').toEqual(
    journal.types.sort(),
  )
  const empty = SHARED_TABLES.filter((table) => rowsOf(first, table).length === 0)
  expect(empty).toEqual(['journal_unapplied'])
}, 120_000)

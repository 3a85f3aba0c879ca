import { expect, test } from 'vitest'
import { NATS_SERVER } from '../support/nats.ts'
import { atLast, forkVenue, onHost, onNats } from './venue.ts'

const RACES = 1000
const IN_FLIGHT = 8
/** How many passes race before a fault, while it lasts, and while it is mended. */
const [BEFORE, DURING, AFTER] = [40, 40, 40]
const SLOW_MACHINE = { reservation: 60_000, quiet: 60_000, dead: 60_000, lag: 60_000 }

const isAdmit = ({ decision }) => decision === 'admit'
const ids = (verdicts) => verdicts.map(({ id }) => id).sort()

/** Shows each pass at two doors at once, every pair of doors in turn. Resolves to each pass's answered verdicts. */
async function race(venue, count, { mayFail = () => false, afterEach = () => undefined } = {}) {
  const waiting = venue.codes.splice(0, count).entries()
  const races = []
  async function lane() {
    for (const [index, code] of waiting) {
      const scan = (door) =>
        venue.scan(door, code).catch((error) => (mayFail(door) ? [] : Promise.reject(error)))
      races.push((await Promise.all([index % 3, (index + 1) % 3].map(scan))).flat())
      afterEach(races.length)
    }
  }
  await Promise.all(Array.from({ length: IN_FLIGHT }, lane))
  return races
}

/** The fault strikes, and is mended, with races in flight. */
async function rushThrough(venue, strike, mayFail?) {
  const struck = Promise.withResolvers()
  const afterEach = (done) => done === BEFORE / 2 && struck.resolve(strike())
  const [before, mend] = await Promise.all([race(venue, BEFORE, { mayFail, afterEach }), struck.promise])
  const during = await race(venue, DURING, { mayFail })
  const [after] = await Promise.all([race(venue, AFTER, { mayFail }), mend()])
  await venue.together()
  return [...before, ...during, ...after]
}

/** Every kiosk has every verdict, and reports the passes that were admitted twice. Resolves to how many those are. */
async function expectAccountedFor(venue, races) {
  const answered = races.flat()
  let logs
  await atLast(async () => {
    logs = await Promise.all(venue.kiosks.map(venue.verdictsAt))
    const all = new Set(ids([...answered, ...logs.flat()]))
    return logs.map((log) => all.size - log.length)
  }).toEqual([0, 0, 0])

  // From the log, since a door that was killed may have admitted without answering.
  const admitted = Map.groupBy(logs[0].filter(isAdmit), ({ pass }) => pass.id)
  const named = (passId, entries) => [passId, ...entries.sort()].join(' ')
  const doubles = [...admitted]
    .filter(([, admits]) => admits.length > 1)
    .map(([passId, admits]) =>
      named(
        passId,
        admits.map(({ id, lockId }) => `${id}@${lockId}`),
      ),
    )
  for (const { api } of venue.kiosks) {
    const reported = async () =>
      (await api.get('/v1/anomalies?limit=1000')).items.map(({ pass, entries }) =>
        named(
          pass.id,
          entries.map(({ verdictId, lockId }) => `${verdictId}@${lockId}`),
        ),
      )
    await atLast(async () => (await reported()).sort()).toEqual(doubles.sort())
  }
  // Where both doors answered, nobody was turned away at both.
  expect(races.filter((verdicts) => verdicts.length === 2 && !verdicts.some(isAdmit))).toEqual([])
  return doubles.length
}

async function scenario(carry) {
  const venue = await forkVenue(RACES + 2 * (BEFORE + DURING + AFTER))
  await venue.setTimeouts(SLOW_MACHINE)
  await venue.together()
  const { kill, isKilled } = await carry(venue)

  const races = await race(venue, RACES)
  const outcomes = races.map((verdicts) =>
    verdicts
      .map(({ reason, alone }) => (alone ? 'alone' : reason))
      .sort()
      .join(),
  )
  expect(outcomes).toEqual(Array(RACES).fill('already_used,ok'))

  await venue.setTimeouts()
  races.push(...(await rushThrough(venue, kill, isKilled)))
  const afterKill = await expectAccountedFor(venue, races)

  const partition = () => {
    venue.cables.forEach(({ cut }) => cut())
    return () => venue.cables.forEach(({ mend }) => mend())
  }
  races.push(...(await rushThrough(venue, partition)))
  expect(await expectAccountedFor(venue, races)).toBeGreaterThanOrEqual(afterKill + DURING)
}

const TIMEOUT = 300_000

test(
  'on the built-in host, a race admits once, and a kill and a partition lose and hide nothing',
  () => scenario(onHost),
  TIMEOUT,
)

test.skipIf(!NATS_SERVER)('on three NATS nodes, the same', () => scenario(onNats), TIMEOUT)

import { expect, onTestFinished, test } from 'vitest'
import { ClockWatch } from '../../../server/door/clock-watch.ts'
import { ErasureSchedules, SETTLING_CHECKS } from '../../../server/erasure/schedules.ts'
import { Reader } from '../../../server/reports/reader.ts'
import { DAY, HOUR, MINUTE } from '../../../shared/base/clock.ts'
import { eventDay } from '../../../shared/events/wall-clock.ts'
import {
  cabledKiosk,
  eventually,
  heal,
  idOf,
  join,
  partition,
  settled,
  startVenue,
} from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'

const YEARS = 1500 * DAY + 7 * HOUR

/** Resolves when every kiosk knows how the others' clocks stand. */
function clocksHeard(kiosks) {
  return eventually(() => {
    kiosks.forEach(({ parts }) => parts.fleet.replication.announce())
    return kiosks.every((one) =>
      kiosks.every(
        (other) =>
          one === other ||
          Math.abs((one.parts.clocks.offsetOf(idOf(other)) ?? 0) - (other.clock() - one.clock())) < MINUTE,
      ),
    )
  }).toBe(true)
}

/** Sign-ins end when a clock jumps, so these go past HTTP. */
async function venue(count, rules) {
  const kiosks = await startVenue(count)
  const { api, event, parts, clock } = kiosks[0]
  // The day ends far from now, whenever the test runs.
  const dayEndsAt = new Date(clock() + 12 * HOUR).toISOString().slice(11, 16)
  await api.patch(`/v1/events/${event.id}`, { timeZone: 'UTC', dayEndsAt })
  await api.patch(`/v1/locks/${event.lockId}`, { rules })
  const passes = [await event.issue(), await event.issue(), await event.issue()]
  await settled(...kiosks)
  await eventually(() =>
    kiosks
      .slice(1)
      .every(
        (one) => parts.clocks.offsetOf(idOf(one)) === 0 && one.parts.clocks.offsetOf(idOf(kiosks[0])) === 0,
      ),
  ).toBe(true)
  return {
    kiosks,
    event,
    passes,
    today: eventDay(clock(), parts.events.get('main', event.id)),
    scan: ({ parts }, { code }, direction = 'in') =>
      parts.doorkeeper.scan('main', event.lockId, { code, direction }),
    inside: ({ parts: { doorkeeper } }) =>
      doorkeeper.headCount(doorkeeper.eventDoor('main', event.lockId)).inside,
  }
}

function readerAt({ parts }) {
  const reader = new Reader(parts)
  onTestFinished(() => reader.stop())
  return reader
}

test.each([
  ['ahead', YEARS],
  ['behind', -YEARS],
])('a door that is years %s breaks nothing on the others', { timeout: 60_000 }, async (_, error) => {
  const rules = { entries: 2, entriesPer: 'day', waitMinutes: 1, capacity: 2 }
  const { kiosks, event, passes, scan, inside } = await venue(3, rules)
  const [host, door, wrong] = kiosks
  const [ada, bob, eve] = passes
  wrong.advance(error)
  await clocksHeard(kiosks)

  const first = await scan(wrong, ada)
  await settled(...kiosks)
  expect(await scan(door, ada)).toMatchObject({ reason: 'too_soon', earlierEntry: { at: first.at } })
  expect((await scan(door, bob)).reason).toBe('ok')
  expect((await scan(door, eve)).reason).toBe('at_capacity')
  await settled(...kiosks)
  expect(kiosks.map(inside)).toEqual([2, 2, 2])
  const newest = host.parts.verdictLog.newest('main', event.lockId, 9)
  expect(newest.map(({ reason }) => reason)).toEqual(['at_capacity', 'ok', 'too_soon', 'ok'])
  const figures = await readerAt(host).ask('dashboard', 'main', event.id)
  expect(figures).toMatchObject({ inside: 2, arrivals: { bucketMinutes: 5 } })
  expect(Math.abs(Date.parse(figures.doors[0].lastScanAt) - host.clock())).toBeLessThan(MINUTE)
  expect(new ClockWatch(door.parts).check(), 'as after a restart').toBeUndefined()

  // The wrong kiosk saves, is put right, and is then overruled by each of them in turn.
  const rename = async ({ parts }, name) => {
    parts.doors.update('main', event.lockId, { name })
    await settled(...kiosks)
    expect(kiosks.map(({ parts }) => parts.doors.get('main', event.lockId).name)).toEqual([name, name, name])
  }
  await rename(wrong, 'While wrong')
  wrong.advance(-error)
  await clocksHeard(kiosks)
  await rename(door, 'Later')
  await rename(wrong, 'Put right')

  kiosks.forEach((kiosk) => kiosk.advance(1.5 * MINUTE))
  expect((await scan(door, ada)).reason).toBe('ok')
  expect((await scan(door, ada)).reason, 'the misdated entry still counts').toBe('already_used')
  kiosks.forEach((kiosk) => kiosk.advance(DAY))
  await clocksHeard(kiosks)
  expect(inside(door)).toBe(0)
  expect((await scan(door, ada)).reason).toBe('ok')
})

test.each([
  ['a day ahead', DAY, 1],
  ['a day behind', -DAY, 1],
  ['a day ahead at the host', DAY, 0],
  ['15 hours behind', -15 * HOUR, 1],
])('a clock that is %s adds no places and no entries', { timeout: 60_000 }, async (_, error, which) => {
  const { kiosks, event, passes, scan, inside } = await venue(2, { entriesPer: 'day', capacity: 3 })
  const [wrong, right] = [kiosks[which], kiosks[1 - which]]
  passes.push(await event.issue())
  await settled(...kiosks)
  // One comes in at each door before the clock goes wrong, and one after.
  await scan(right, passes[0])
  await scan(wrong, passes[1])
  wrong.advance(error)
  await clocksHeard(kiosks)
  expect((await scan(wrong, passes[2])).reason).toBe('ok')
  await settled(...kiosks)
  const newcomer = await cabledKiosk()
  await join(newcomer, right)
  await clocksHeard([...kiosks, newcomer])
  expect([...kiosks, newcomer].map(inside)).toEqual([3, 3, 3])
  for (const kiosk of kiosks) {
    const reasons = []
    for (const pass of passes) reasons.push((await scan(kiosk, pass)).reason)
    expect(reasons).toEqual(['already_used', 'already_used', 'already_used', 'at_capacity'])
  }
})

test.each([DAY, -DAY])('with a clock %d ms off, days still end, and a double is found', async (error) => {
  const { kiosks, passes, scan, inside } = await venue(2, { entriesPer: 'day', capacity: 3 })
  const nextDay = async () => {
    kiosks.forEach((kiosk) => kiosk.advance(DAY))
    await clocksHeard(kiosks)
  }
  kiosks[1].advance(error)
  await nextDay()
  for (const index of [0, 1]) await scan(kiosks[index], passes[index])
  await settled(...kiosks)
  await nextDay()
  expect(kiosks.map(inside)).toEqual([0, 0])
  await partition(kiosks)
  expect((await scan(kiosks[1], passes[0])).reason).toBe('ok')
  expect((await scan(kiosks[0], passes[1])).reason).toBe('ok')
  for (const kiosk of kiosks) await scan(kiosk, passes[2])
  await heal(kiosks)
  for (const { parts } of kiosks)
    expect(parts.store.all('SELECT pass_id FROM anomalies')).toEqual([{ pass_id: passes[2].id }])
})

test("a guest is still today's after both clocks have gone wrong in turn", async () => {
  const { kiosks, passes, scan } = await venue(2, { entriesPer: 'day' })
  await scan(kiosks[0], passes[0])
  for (const [index, error] of [DAY, YEARS].entries()) {
    await clocksHeard(kiosks)
    kiosks[index].advance(error)
    await clocksHeard(kiosks)
  }
  expect((await scan(kiosks[1], passes[0])).reason).toBe('already_used')
})

test('apart from a door that is years behind, exits stay in order and a daily double is found', async () => {
  const { kiosks, passes, scan, inside } = await venue(2, { entriesPer: 'day' })
  const [host, slow] = kiosks
  slow.advance(-YEARS)
  await clocksHeard(kiosks)
  await partition(kiosks)
  await scan(host, passes[0])
  await new Promise((later) => setTimeout(later, 500))
  await scan(slow, passes[0], 'out')
  for (const kiosk of kiosks) await scan(kiosk, passes[1])
  await heal(kiosks)
  expect(kiosks.map(inside)).toEqual([1, 1])
  expect((await host.api.get('/v1/anomalies')).items).toMatchObject([{ pass: { id: passes[1].id } }])
})

test('an exit sorts after an entry that its slow door knew from a claim only', async () => {
  const { kiosks, event, passes, scan, inside, today } = await venue(2, {})
  const [host, slow] = kiosks
  const { journal, verdictLog, fleet } = host.parts
  slow.advance(-YEARS)
  journal.observe(journal.hlc + HOUR * 1000)
  const place = { lockId: event.lockId, eventId: event.id, area: '', day: today }
  const entry = { id: 'entry', passId: passes[0].id, at: host.clock(), direction: 'in', ...place }
  const hlc = journal.nextHlc()
  await fleet.transport.reserve({ ...entry, tenant: 'main', hlc })
  await scan(slow, passes[0], 'out')
  const [exit] = slow.parts.journal.read(idOf(slow), slow.parts.journal.ownSeq() - 1, 1)
  expect(exit.body.basis.knew.told).toEqual(['entry'])
  expect(exit.hlc).toBeGreaterThan(hlc + 250_000)

  // The entry as its door wrote it, at the end of the longest wait.
  const body = { ...entry, decision: 'admit', reason: 'ok' }
  await settled(...kiosks)
  journal.merge([
    { origin: 'other', seq: 1, hlc: hlc + 250_000, tenant: 'main', type: 'verdict.given', body },
  ])
  expect(verdictLog.ofPass('main', passes[0].id, 9).map(({ direction }) => direction)).toEqual(['out', 'in'])
  expect(inside(host)).toBe(0)
})

test('a clock that is years ahead neither erases early nor holds the erasure up', async () => {
  const { kiosks, event, passes, scan, today } = await venue(2, {})
  const [host, fast] = kiosks
  const schedulesAt = (kiosk) =>
    new ErasureSchedules({ ...kiosk.parts, reader: readerAt(kiosk), eraser: { begin() {} } })
  const [atHost, atFast] = kiosks.map(schedulesAt)
  async function checked(schedules) {
    await clocksHeard(kiosks)
    for (let check = 0; check < SETTLING_CHECKS; check++) await schedules.check()
    return schedules.describe('main', event.id)
  }
  atHost.set('main', event.id, { lastDay: today, afterDays: 2 })
  fast.advance(YEARS)
  await scan(fast, passes[0])
  await settled(...kiosks)
  for (const kiosk of kiosks) kiosk.advance(1.5 * DAY)
  expect(await checked(atFast)).toMatchObject({ hold: 'other_clocks', ranAt: undefined })
  host.advance(3 * DAY)
  expect((await checked(atHost)).ranAt).toBeDefined()
})

test('the hybrid clock counts on exactly after a clock in the year 9000, which is noticed once put right', async () => {
  const { parts, event, advance } = await startKiosk()
  const { journal, doors } = parts
  const before = journal.ownSeq()
  const save = (name) => doors.update('main', event.lockId, { name })
  advance(7000 * 365 * DAY)
  save('a')
  advance(-7000 * 365 * DAY)
  expect(new ClockWatch(parts).check()).toBeGreaterThan(6999 * 365 * DAY)
  save('b')
  save('c')
  const times = journal.read(journal.origin, before, 9).map(({ hlc }) => hlc)
  expect(times.filter(Number.isSafeInteger)).toHaveLength(3)
  expect(times[0] < times[1] && times[1] < times[2]).toBe(true)
  expect(doors.get('main', event.lockId).name).toBe('c')
})

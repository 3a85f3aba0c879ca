import { expect, onTestFinished, test } from 'vitest'
import { Signal } from '../../../server/base/signal.ts'
import { Eraser } from '../../../server/erasure/eraser.ts'
import { ErasureSchedules, SETTLING_CHECKS } from '../../../server/erasure/schedules.ts'
import { ErasedTraces } from '../../../server/guest-lists/erased-guests.ts'
import { Reader } from '../../../server/reports/reader.ts'
import { HOUR } from '../../../shared/base/clock.ts'
import { startKiosk } from '../../support/kiosk.ts'

/** The last day is 1 March, and two days are kept. In Berlin, 4 March begins at 05:00, which is 04:00 UTC. */
const DUE = Date.parse('2031-03-04T04:00Z')

async function start({ attended = true } = {}) {
  const time = { now: Date.parse('2031-03-01T19:00Z') }
  const { api, event, parts } = await startKiosk({ clock: () => time.now })
  const pass = await event.issue()
  const scan = (direction) => parts.doorkeeper.scan('main', event.lockId, { code: pass.code, direction })
  if (attended) await scan('in')
  const path = `/v1/events/${event.id}/erasure`
  expect((await api.get(path)).schedule).toBeUndefined()
  const { schedule } = await api.put(`${path}/schedule`, { lastDay: '2031-03-01', afterDays: 2 })
  expect(schedule).toEqual({ lastDay: '2031-03-01', afterDays: 2, dueOn: '2031-03-04' })

  // Made afresh, as after a restart, so that the test and not a timer says when to check.
  const reader = new Reader(parts)
  const eraser = new Eraser({
    ...parts,
    eventErasing: new Signal(),
    traces: new ErasedTraces(parts),
    scrubber: { scrub() {} },
  })
  const schedules = new ErasureSchedules({ ...parts, reader, eraser })
  onTestFinished(() => Promise.all([reader.stop(), eraser.stop()]))
  return {
    api,
    path,
    time,
    parts,
    scan,
    pass,
    event,
    /** Whether the erasure has begun after so many checks. */
    async runsAt(now, checks = SETTLING_CHECKS) {
      time.now = now
      for (let check = 0; check < checks; check++) await schedules.check()
      return !!(await schedules.describe('main', event.id))?.ranAt
    },
    hold: async () => (await schedules.describe('main', event.id)).hold,
  }
}

test('it erases when the days have passed on the event’s clock, once', async () => {
  const { runsAt, parts, pass, event } = await start()
  expect(await runsAt(DUE - 1)).toBe(false)
  expect(await runsAt(DUE)).toBe(true)
  await expect.poll(() => parts.guestList.get('main', pass.id).name, { timeout: 30_000 }).toBe('')
  await runsAt(DUE + 48 * HOUR)
  expect(parts.audit.newest('main', 9).filter(({ action }) => action === 'event.erased')).toMatchObject([
    { subject: event.id },
  ])
})

test('it catches up after a long time off, but not at once', async () => {
  const { runsAt, hold } = await start()
  expect(await runsAt(DUE + 9000 * HOUR, SETTLING_CHECKS - 1)).toBe(false)
  expect(await hold()).toBe('settling')
  expect(await runsAt(DUE + 9000 * HOUR, 1)).toBe(true)
})

test('a clock that is wrong for some minutes erases nothing, and one that went back must be accepted', async () => {
  const { runsAt, hold, parts } = await start()
  expect(await runsAt(DUE + 9000 * HOUR, SETTLING_CHECKS - 1)).toBe(false)
  expect(await runsAt(DUE - HOUR)).toBe(false)
  expect(await runsAt(DUE)).toBe(false)
  expect(await hold()).toBe('clock_set_back')
  parts.clockWatch.accept()
  expect(await runsAt(DUE)).toBe(true)
})

test('it waits for a day after anyone went through a door', async () => {
  const { runsAt, hold, scan, time } = await start()
  time.now = DUE - HOUR
  scan('out')
  expect(await runsAt(DUE + 22 * HOUR)).toBe(false)
  expect(await hold()).toBe('recent_entry')
  expect(await runsAt(DUE + 23 * HOUR)).toBe(true)
})

test('it leaves an event alone that nobody has come to', async () => {
  const { runsAt, hold } = await start({ attended: false })
  expect(await runsAt(DUE)).toBe(false)
  expect(await hold()).toBe('no_entry')
})

test('a bad schedule is refused, and one that is turned off does nothing', async () => {
  const { api, path, runsAt, parts, pass } = await start()
  for (const bad of [{ lastDay: '2031-02-30' }, { lastDay: '0031-03-01' }, { afterDays: 0 }]) {
    expect(
      (await api.call('PUT', `${path}/schedule`, { lastDay: '2031-03-01', afterDays: 2, ...bad })).status,
    ).toBe(400)
  }
  await api.delete(`${path}/schedule`)
  await runsAt(DUE)
  expect(parts.guestList.get('main', pass.id).name).toBe(pass.name)
  expect(parts.audit.newest('main', 1)).toMatchObject([{ action: 'erasure.unscheduled' }])
})

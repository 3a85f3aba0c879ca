import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { isOpen } from '../../../shared/door/opening-hours.ts'
import { DEFAULT_RULES } from '../../../shared/door/rules.ts'
import { eventDay, wallClock } from '../../../shared/events/wall-clock.ts'

const MINUTE = 60_000
const CHANGES = [
  ['Europe/Berlin', '2027-03-28T01:00Z'],
  ['Europe/Berlin', '2027-10-31T01:00Z'],
  ['America/New_York', '2027-11-07T06:00Z'],
  ['America/Santiago', '2027-04-04T03:00Z'],
  ['Australia/Lord_Howe', '2027-04-03T15:00Z'],
]

test.each([
  ['Europe/Berlin', '2027-07-01T17:42:59Z', '2027-07-01T19:42'],
  ['Asia/Kathmandu', '2027-01-01T00:00Z', '2027-01-01T05:45'],
  ['America/St_Johns', '2027-01-01T00:00Z', '2026-12-31T20:30'],
  ['UTC', '2027-01-01T00:00Z', '2027-01-01T00:00'],
])('%s at %s shows %s', (zone, time, shown) => {
  expect(wallClock(Date.parse(time), zone)).toBe(Date.parse(`${shown}Z`))
})

test.each([
  ['a skipped time comes with the skip', '2027-03-28T02:30', '2027-03-28T01:00Z'],
  ['a repeated time is its first', '2027-10-31T02:30', '2027-10-31T00:30Z'],
  ['the hour after a repeat comes once', '2027-10-31T03:00', '2027-10-31T02:00Z'],
])('%s, and the door stays shut', (_name, closesAt, moment) => {
  const openAfter = (minutes) =>
    isOpen({ ...DEFAULT_RULES, closesAt }, 'Europe/Berlin', Date.parse(moment) + minutes * MINUTE)
  expect([-1, 0, 15, 30, 45, 60, 90].map(openAfter)).toEqual([true, false, false, false, false, false, false])
})

test('across a change of clocks, a day ends exactly once, whenever the venue has set it to', async () => {
  const dayEndsAt = fc
    .nat(24 * 4 - 1)
    .map((quarter) => new Date(quarter * 15 * MINUTE).toISOString().slice(11, 16))
  await fc.assert(
    fc.property(fc.constantFrom(...CHANGES), dayEndsAt, ([timeZone, change], end) => {
      const days = Array.from({ length: 48 * 4 }, (_, quarter) =>
        eventDay(Date.parse(change) + (quarter - 96) * 15 * MINUTE, { timeZone, dayEndsAt: end }),
      )
      const steps = days
        .slice(1)
        .map((day, index) => (Date.parse(day) - Date.parse(days[index])) / 86_400_000)
      expect(new Set(steps)).toEqual(new Set([0, 1]))
    }),
  )
})

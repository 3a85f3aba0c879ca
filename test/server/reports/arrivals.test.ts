import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { bucketArrivals } from '../../../server/reports/arrivals.ts'
import { DAY, HOUR, MINUTE } from '../../../shared/base/clock.ts'
import { ZonedTime } from '../../../shared/events/zoned-time.ts'

const ZONES = [
  'UTC',
  'Europe/Berlin',
  'America/St_Johns',
  'Asia/Kathmandu',
  'Australia/Lord_Howe',
  'America/Santiago',
]
const at = (...times) => times.map((time) => ({ at: Date.parse(time), count: 1 }))

test.each([
  ['Europe/Berlin', '2026-10-25T00:30:00Z', '2026-10-25T02:30:00+02:00'],
  ['Europe/Berlin', '2026-10-25T01:30:00Z', '2026-10-25T02:30:00+01:00'],
  ['America/St_Johns', '2026-01-01T00:00:00Z', '2025-12-31T20:30:00-03:30'],
  ['UTC', '2026-01-01T00:00:00Z', '2026-01-01T00:00:00+00:00'],
])('in %s, %s is %s', (zone, time, text) => expect(new ZonedTime(zone).text(Date.parse(time))).toBe(text))

test('days begin at the event’s midnight on both sides of a change of the clocks', () => {
  const { bucketMinutes, buckets } = bucketArrivals(
    at('2026-10-15T12:00Z', '2026-10-25T22:30Z', '2026-11-05T12:00Z'),
    'Europe/Berlin',
    0,
  )
  const zone = new ZonedTime('Europe/Berlin')
  expect(bucketMinutes).toBe(24 * 60)
  expect(buckets.filter(({ count }) => count).map(({ from }) => zone.text(Date.parse(from)))).toEqual([
    '2026-10-15T00:00:00+02:00',
    '2026-10-25T00:00:00+02:00',
    '2026-11-05T00:00:00+01:00',
  ])
})

test('the chart runs on to the present only while guests are still coming', () => {
  const tallies = at('2026-03-01T18:00Z', '2026-03-01T20:00Z')
  const lastBucket = (now) => bucketArrivals(tallies, 'UTC', Date.parse(now)).buckets.at(-1).from
  expect(lastBucket('2026-03-01T20:31Z')).toBe('2026-03-01T20:30:00.000Z')
  expect(lastBucket('2026-03-09T20:31Z')).toBe('2026-03-01T20:00:00.000Z')
})

test('every arrival is in one of a readable number of buckets', async () => {
  const start = fc
    .integer({ min: 0, max: 365 * 24 * 60 })
    .map((minutes) => Date.UTC(2026, 0) + minutes * MINUTE)
  const span = fc.constantFrom(HOUR, 9 * HOUR, 2 * DAY, 11 * DAY, 40 * DAY, 9000 * DAY)
  const shares = fc.array(fc.integer({ min: 0, max: 1000 }), { minLength: 1 })
  await fc.assert(
    fc.property(fc.constantFrom(...ZONES), start, span, shares, (zone, first, length, places) => {
      const tallies = places
        .toSorted((a, b) => a - b)
        .map((place) => ({ at: first + (length * place) / 1000, count: 2 }))
      const { buckets } = bucketArrivals(tallies, zone, first)
      expect(buckets.reduce((sum, { count }) => sum + count, 0)).toBe(2 * places.length)
      expect(buckets.length).toBeLessThanOrEqual(50)
    }),
    { numRuns: 300 },
  )
})

import { DAY, HOUR, MINUTE, toIso } from '../../shared/base/clock.ts'
import type { Arrivals } from '../../shared/door/reports.ts'
import { ZonedTime } from '../../shared/events/zoned-time.ts'

const STEPS = [5, 10, 15, 30, 60, 180, 360].map((minutes) => minutes * MINUTE)
const MAX_BUCKETS = 48
const MIN_BUCKETS = 12
/** Until the door has been quiet this long, the chart runs on to the present. */
const STILL_GOING = HOUR

export interface Tally {
  at: number
  count: number
}

/** Sorts arrivals, oldest first, into buckets that start on round times of the event's clock. */
export function bucketArrivals(tallies: Tally[], timeZone: string, now: number): Arrivals {
  const first = tallies[0]?.at ?? now
  const last = tallies.at(-1)?.at ?? now
  const end = now > last && now - last < STILL_GOING ? now : last
  const least = (end - first) / MAX_BUCKETS
  const step = STEPS.find((one) => one >= least) ?? Math.ceil(least / DAY) * DAY
  const bucketMinutes = step / MINUTE
  if (tallies.length === 0) return { bucketMinutes, buckets: [] }

  const zone = new ZonedTime(timeZone)
  function startOf(time: number): number {
    const start = time - ((time + zone.offsetMs(time)) % step)
    // A long bucket in which the clocks change is an hour longer or shorter.
    return step > HOUR ? start + zone.offsetMs(time) - zone.offsetMs(start) : start
  }

  const buckets: Arrivals['buckets'] = []
  for (let from = Math.min(first, startOf(first)); from <= end || buckets.length < MIN_BUCKETS;) {
    const until = startOf(from + 1.5 * step)
    const count = tallies.reduce((sum, { at, count }) => (at >= from && at < until ? sum + count : sum), 0)
    buckets.push({ from: toIso(from), count })
    from = until
  }
  return { bucketMinutes, buckets }
}

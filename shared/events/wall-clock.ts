import { DAY, HOUR, MINUTE } from '../base/clock.ts'
import type { VenueEvent } from './events.ts'
import { zoneOf } from './zoned-time.ts'

/** No zone sets its clocks back by more. */
const MAX_REPEAT = 3 * HOUR
const KEPT_READINGS = 2000

/** One of an event's days, with its first moment and that of the next. */
export interface Day {
  day: string
  from: number
  until: number
}

const days = new Map<string, Day>()
const readings = new Map<string, number>()

/** What the zone's clocks show, as if that were UTC. */
function shown(time: number, timeZone: string): number {
  return time + zoneOf(timeZone).offsetMs(time)
}

/**
 * The zone's time to the minute, as if it were UTC. While an hour repeats, it stands still. So it never runs
 * backwards, and any set time is reached exactly once: a repeated one the first time, a skipped one at the skip.
 */
export function wallClock(time: number, timeZone: string): number {
  const minute = Math.floor(time / MINUTE) * MINUTE
  const key = `${minute} ${timeZone}`
  let wall = readings.get(key)
  if (wall === undefined) {
    wall = shown(minute, timeZone)
    const setBack = shown(minute - MAX_REPEAT, timeZone) + MAX_REPEAT - wall
    for (let ago = MINUTE; ago <= setBack; ago += MINUTE) wall = Math.max(wall, shown(minute - ago, timeZone))
    if (readings.size >= KEPT_READINGS) readings.clear()
    readings.set(key, wall)
  }
  return wall
}

/** `HH:MM` as milliseconds since midnight. */
export function sinceMidnight(timeOfDay: string): number {
  return Date.parse(`1970-01-01T${timeOfDay}Z`)
}

/** The date of the event's day at that moment. The small hours belong to the evening before. */
export function eventDay(
  time: number,
  { timeZone, dayEndsAt }: Pick<VenueEvent, 'timeZone' | 'dayEndsAt'>,
): string {
  return new Date(wallClock(time, timeZone) - sinceMidnight(dayEndsAt)).toISOString().slice(0, 10)
}

/** The first minute between two at which a test holds, given that it holds from then on. */
function firstMinute(low: number, high: number, holds: (time: number) => boolean): number {
  while (high - low > MINUTE) {
    const middle = low + Math.floor((high - low) / MINUTE / 2) * MINUTE
    if (holds(middle)) high = middle
    else low = middle
  }
  return high
}

/** The event's day at that moment. It is an hour longer or shorter when the clocks change. */
export function dayAround(time: number, event: Pick<VenueEvent, 'timeZone' | 'dayEndsAt'>): Day {
  const key = `${event.timeZone} ${event.dayEndsAt}`
  const last = days.get(key)
  if (last && time >= last.from && time < last.until) return last
  const day = eventDay(time, event)
  const minute = Math.floor(time / MINUTE) * MINUTE
  const from = firstMinute(minute - 2 * DAY, minute, (one) => eventDay(one, event) >= day)
  const until = firstMinute(minute, minute + 2 * DAY, (one) => eventDay(one, event) > day)
  if (days.size >= KEPT_READINGS) days.clear()
  days.set(key, { day, from, until })
  return { day, from, until }
}

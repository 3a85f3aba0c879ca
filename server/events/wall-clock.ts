import type { VenueEvent } from '../../shared/events.ts'
import { HOUR, MINUTE } from '../base/clock.ts'
import { ZonedTime } from './zoned-time.ts'

/** No zone sets its clocks back by more. */
const LONGEST_REPEAT = 3 * HOUR
const KEPT_READINGS = 2000

const zones = new Map<string, ZonedTime>()
const readings = new Map<string, number>()

/** What the zone's clocks show, as if that were UTC. */
function shown(time: number, timeZone: string): number {
  let zone = zones.get(timeZone)
  if (!zone) zones.set(timeZone, (zone = new ZonedTime(timeZone)))
  return time + zone.offsetMs(time)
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
    const setBack = shown(minute - LONGEST_REPEAT, timeZone) + LONGEST_REPEAT - wall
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

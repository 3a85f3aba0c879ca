import type { VenueEvent } from '../../shared/events.ts'
import { HOUR, MINUTE } from '../base/clock.ts'

/** No zone sets its clocks back by more. */
const LONGEST_REPEAT = 3 * HOUR
const KEPT_READINGS = 2000

const formats = new Map<string, Intl.DateTimeFormat>()
const readings = new Map<string, number>()

/** What the zone's clocks show, as if that were UTC. */
function shown(time: number, timeZone: string): number {
  let format = formats.get(timeZone)
  if (!format)
    formats.set(timeZone, (format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })))
  const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(time)) ?? []
  return time + (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE)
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

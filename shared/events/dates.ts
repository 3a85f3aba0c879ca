import { DAY, toIso } from '../base/clock.ts'
import type { VenueEvent, When } from './events.ts'
import { dayAround } from './wall-clock.ts'
import { zoneOf } from './zoned-time.ts'

export type Dates = Pick<VenueEvent, 'startsAt' | 'endsAt' | 'timeZone' | 'dayEndsAt'>

const HAS_OFFSET = /(Z|[+-]\d\d:\d\d)$/

/** A time without an offset is on the zone's clock. A repeated one is its first pass, and a skipped one is later by the skip. */
export function instantOf(text: string, timeZone: string): number {
  if (HAS_OFFSET.test(text)) return Date.parse(text)
  const [zone, wall] = [zoneOf(timeZone), Date.parse(`${text}Z`)]
  const [before, after] = [wall - zone.offsetMs(wall - DAY), wall - zone.offsetMs(wall + DAY)]
  return [before, after].find((time) => time + zone.offsetMs(time) === wall) ?? before
}

/** A time as events hold it: `2027-03-05T19:30:00+01:00`. */
export function eventTime(text: string, timeZone: string): string {
  return zoneOf(timeZone).text(instantOf(text, timeZone))
}

/** An event's time as its clock shows it, which is how forms and door rules hold one: `2027-03-05T19:30`. */
export function onClock(time: string): string {
  return time.slice(0, 16)
}

/** Moves a time on the clock, so that 23:00 is still 23:00 after the clocks have changed. */
export function movedOnClock(time: string, ms: number): string {
  return onClock(toIso(Date.parse(`${onClock(time)}Z`) + ms))
}

export function clockDistance(from: string, to: string): number {
  return Date.parse(`${onClock(to)}Z`) - Date.parse(`${onClock(from)}Z`)
}

/** With no end, an event lasts until its day ends. */
export function endOf(event: Dates, start: number): number {
  return event.endsAt ? Date.parse(event.endsAt) : dayAround(start, event).until
}

export function whenOf(event: Dates, now: number): When {
  if (!event.startsAt) return 'undated'
  const start = Date.parse(event.startsAt)
  if (now < start) return 'upcoming'
  // Finding the end of a day is slow, and no day is this long.
  if (!event.endsAt && now > start + 2 * DAY) return 'past'
  return now < endOf(event, start) ? 'current' : 'past'
}

/** Such as "Fri, 5 Mar 2027, 19:30 – 23:00", on the event's clock. Empty if it has no date. */
export function datesText({ startsAt, endsAt, timeZone }: Omit<Dates, 'dayEndsAt'>, locale: string): string {
  if (!startsAt) return ''
  const time = { timeZone, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const
  const full = { ...time, weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' } as const
  const start = new Date(startsAt).toLocaleString(locale, full)
  if (!endsAt) return start
  const isOneNight = Date.parse(endsAt) - Date.parse(startsAt) < DAY
  return `${start} – ${new Date(endsAt).toLocaleString(locale, isOneNight ? time : full)}`
}

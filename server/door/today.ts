import type { VenueEvent } from '../../shared/events/events.ts'
import { dayAround, eventDay } from '../../shared/events/wall-clock.ts'
import { type ClockSpans, type Dated, onOwnClock, type Today } from '../fleet/clock-spans.ts'

export function todayOf(event: VenueEvent, now: number, spans: ClockSpans): Today {
  return { ...dayAround(now, event), now, spans }
}

export function isDuring({ from, until }: Today, time: number): boolean {
  return time >= from && time < until
}

/** Whether it happened today, even if the computer that dated it has a wrong clock. */
export function isToday(today: Today, dated: Dated): boolean {
  return isDuring(today, onOwnClock(today.spans, dated, today.now))
}

/** For each computer, the dates that it has put on today's verdicts. Undefined while all agree on the date. */
export function datesOfToday(today: Today, event: VenueEvent): Record<string, string[]> | undefined {
  const dates = Object.entries(today.spans).flatMap(([kiosk, spans]): [string, string[]][] => {
    const used = spans.flatMap(({ offset, upTo, lastHeard }) => {
      const time = upTo === undefined ? today.now : lastHeard
      return isDuring(today, time) ? eventDay(time + offset, event) : []
    })
    return used.some((day) => day !== today.day) ? [[kiosk, [...new Set(used)]]] : []
  })
  return dates.length > 0 ? Object.fromEntries(dates) : undefined
}

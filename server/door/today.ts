import type { VenueEvent } from '../../shared/events.ts'
import { DAY } from '../base/clock.ts'
import { eventDay } from '../events/wall-clock.ts'
import type { ClockSpans } from '../fleet/clock-spans.ts'

/** A date that is nearer than this could also be a true day of the event. */
const UNMISTAKABLE = 7 * DAY

/** The dates that kiosks with far different clocks have put on today's verdicts. */
export function otherNamesOfToday(spans: ClockSpans, event: VenueEvent, now: number): string[] {
  const far = Object.values(spans)
    .flat()
    .filter(({ offset }) => Math.abs(offset) >= UNMISTAKABLE)
  const names = far.flatMap(({ offset, upTo, firstHeard, lastHeard }) =>
    [firstHeard, upTo === undefined ? now : lastHeard]
      .filter((time) => eventDay(time, event) === eventDay(now, event))
      .map((time) => eventDay(time + offset, event)),
  )
  return [...new Set(names)]
}

export function namesOfToday(spans: ClockSpans, event: VenueEvent, now: number): string[] {
  return [eventDay(now, event), ...otherNamesOfToday(spans, event, now)]
}

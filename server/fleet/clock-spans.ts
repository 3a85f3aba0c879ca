import { MINUTE } from '../../shared/base/clock.ts'
import { hlcOf, originOf } from '../store/journal.ts'

/** Clocks that differ by less count as the same. A sign of life can be seconds on its way. */
const SAME_CLOCK = 2 * MINUTE

export function isSameTime(one: number, other: number): boolean {
  return Math.abs(one - other) < SAME_CLOCK
}

/** A stretch of a kiosk's journal during which its clock was `offset` ahead of this one's. */
export interface ClockSpan {
  offset: number
  /** Hybrid times. Neighbours overlap, since the clock changed somewhere between two signs of life. */
  after: number
  upTo?: number
  /** When this offset was first and last measured, on this kiosk's clock. */
  firstHeard: number
  lastHeard: number
}

/** By kiosk, oldest first. Kiosks whose clocks have always agreed with this one's are left out. */
export type ClockSpans = Record<string, ClockSpan[]>

/** An event's day on this kiosk's clock, with the spans that convert other kiosks' times to that clock. */
export interface Today {
  day: string
  from: number
  until: number
  now: number
  spans: ClockSpans
}

/** A time on some kiosk's clock, with the stamp of the journal entry that holds it. */
export interface Dated {
  at: number
  stamp: string
}

/** Converts an entry's time to this kiosk's clock. It does not matter which of the two clocks is wrong. */
export function onOwnClock(spans: ClockSpans, { at, stamp }: Dated, now: number): number {
  const hlc = hlcOf(stamp)
  return toOwnClock(spans[originOf(stamp)], { at, firstHlc: hlc, lastHlc: hlc }, now)
}

/** Converts a time that one kiosk wrote between two hybrid times, using that kiosk's spans. */
export function toOwnClock(
  spans: ClockSpan[] | undefined,
  { at, firstHlc, lastHlc }: { at: number; firstHlc: number; lastHlc: number },
  now: number,
): number {
  if (!spans) return at
  const covering = spans.filter(({ after, upTo = Infinity }) => lastHlc > after && firstHlc <= upTo)
  const readings = covering.map(({ offset }) => at - offset)
  // If a difference ended while the kiosks were apart, this kiosk's clock may have been the wrong one.
  const endedUnseen = (span: ClockSpan): boolean =>
    !isSameTime(spans[spans.indexOf(span) + 1]?.firstHeard ?? span.lastHeard, span.lastHeard)
  if (covering.some(endedUnseen)) readings.push(at)
  const past = readings.filter((time) => time <= now + SAME_CLOCK)
  return past.length > 0 ? Math.min(now, Math.max(...past)) : at
}

/** Restates spans for a clock that is `lead` ahead of the one that measured them. */
export function movedBy(spans: ClockSpan[], lead: number): ClockSpan[] {
  return spans.map((span) => ({
    ...span,
    offset: span.offset - lead,
    firstHeard: span.firstHeard + lead,
    lastHeard: span.lastHeard + lead,
  }))
}

/** Whether the clock was put forward by `by` a moment ago. */
export function hasJustJumped(spans: ClockSpan[], by: number): boolean {
  const [before, after] = spans.slice(-2)
  if (!before || !after || by < 0) return false
  return isSameTime(after.offset - before.offset, by) && isSameTime(after.firstHeard, after.lastHeard)
}

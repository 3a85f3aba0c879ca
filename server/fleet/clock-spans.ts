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
  /** When it was first and last heard so, on this kiosk's clock. */
  firstHeard: number
  lastHeard: number
}

/** By kiosk, oldest first. Kiosks whose clocks have always agreed with this one's are left out. */
export type ClockSpans = Record<string, ClockSpan[]>

/** An event's day as one kiosk sees it, with what it takes to place other kiosks' times in it. */
export interface Today {
  day: string
  from: number
  until: number
  now: number
  spans: ClockSpans
}

/** What a kiosk dated and journaled. */
export interface Dated {
  at: number
  stamp: string
}

/** Its time on this kiosk's clock. Nobody has to know which of the two clocks is the wrong one. */
export function onOwnClock(spans: ClockSpans, { at, stamp }: Dated, now: number): number {
  const hlc = hlcOf(stamp)
  return toOwnClock(spans[originOf(stamp)], { at, firstHlc: hlc, lastHlc: hlc }, now)
}

/** The same by one kiosk's spans, for what it wrote somewhere between two hybrid times. */
export function toOwnClock(
  spans: ClockSpan[] | undefined,
  { at, firstHlc, lastHlc }: { at: number; firstHlc: number; lastHlc: number },
  now: number,
): number {
  if (!spans) return at
  const covering = spans.filter(({ after, upTo = Infinity }) => lastHlc > after && firstHlc <= upTo)
  const readings = covering.map(({ offset }) => at - offset)
  // Where a difference ended while the two were apart, it may have been this kiosk's own error.
  const endedUnseen = (span: ClockSpan): boolean =>
    !isSameTime(spans[spans.indexOf(span) + 1]?.firstHeard ?? span.lastHeard, span.lastHeard)
  if (covering.some(endedUnseen)) readings.push(at)
  const past = readings.filter((time) => time <= now + SAME_CLOCK)
  return past.length > 0 ? Math.min(now, Math.max(...past)) : at
}

/** The spans as a clock that is `lead` ahead of theirs sees them. */
export function movedBy(spans: ClockSpan[], lead: number): ClockSpan[] {
  return spans.map((span) => ({
    ...span,
    offset: span.offset - lead,
    firstHeard: span.firstHeard + lead,
    lastHeard: span.lastHeard + lead,
  }))
}

/** Whether the clock was put forward by as much, a moment ago. */
export function hasJustJumped(spans: ClockSpan[], by: number): boolean {
  const [before, after] = spans.slice(-2)
  if (!before || !after || by < 0) return false
  return isSameTime(after.offset - before.offset, by) && isSameTime(after.firstHeard, after.lastHeard)
}

import { MINUTE } from '../base/clock.ts'
import { hlcOf, originOf } from '../store/journal.ts'

/** Clocks that differ by less count as the same. A sign of life can be seconds on its way. */
export const SAME_CLOCK = 2 * MINUTE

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
  // A difference that has ended may have been this kiosk's own error.
  if (covering.some(({ upTo }) => upTo !== undefined)) readings.push(at)
  const past = readings.filter((time) => time <= now + SAME_CLOCK)
  return past.length > 0 ? Math.min(now, Math.max(...past)) : at
}

/** The other clock ran on evenly from one sign of life to the next, so it was this kiosk's that changed. */
function isOwnJump(before: ClockSpan, after: ClockSpan): boolean {
  return (
    before.offset !== after.offset &&
    Math.abs(after.firstHeard + after.offset - (before.lastHeard + before.offset)) < SAME_CLOCK
  )
}

/**
 * When this kiosk's clock is set while it hears another, no day has passed. All that was dated before, by either of
 * them, moves with the clock. Gives the other's spans so corrected, and this kiosk's own if there was such a change.
 */
export function afterOwnJumps(spans: ClockSpan[]): { theirs: ClockSpan[]; own?: ClockSpan[] } {
  const offset = spans.at(-1)?.offset ?? 0
  const first = spans.findLastIndex((span, index) => {
    const before = spans[index - 1]
    return !before || !isOwnJump(before, span)
  })
  if (first === spans.length - 1) return { theirs: spans }
  const since = spans
    .slice(first)
    .map((span) => ({ ...span, lastHeard: span.lastHeard + span.offset - offset }))
  const moved = offset - (spans[first]?.offset ?? 0)
  const earlier = spans.slice(0, first).map((span) => ({
    ...span,
    offset: span.offset + moved,
    lastHeard: span.lastHeard - moved,
  }))
  return {
    theirs: [...earlier, ...since.map((span) => ({ ...span, offset }))],
    own: since.map((span, index) => ({
      ...span,
      offset: offset - span.offset,
      after: index > 0 ? span.after : 0,
    })),
  }
}

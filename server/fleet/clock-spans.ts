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

/** What another kiosk dated. It has a `stamp` once it is in the journal, and a `kiosk` while it is a claim. */
export interface Dated {
  at: number
  stamp?: string
  kiosk?: string
}

/** Its time on this kiosk's clock. Nobody has to know which of the two clocks is the wrong one. */
export function onOwnClock(spans: ClockSpans, { at, stamp, kiosk = '' }: Dated, now: number): number {
  const hlc = stamp ? hlcOf(stamp) : Infinity
  const covering = spans[stamp ? originOf(stamp) : kiosk]?.filter(
    ({ after, upTo = Infinity }) => hlc > after && hlc <= upTo,
  )
  if (!covering) return at
  const readings = covering.map(({ offset }) => at - offset)
  // A difference that has ended may have been this kiosk's own error.
  if (covering.some(({ upTo }) => upTo !== undefined)) readings.push(at)
  const past = readings.filter((time) => time <= now + SAME_CLOCK)
  return past.length > 0 ? Math.min(now, Math.max(...past)) : at
}

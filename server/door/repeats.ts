import type { Verdict } from '../../shared/verdict.ts'
import { type Clock, MINUTE, SECOND } from '../base/clock.ts'
import { ExpiringMap } from '../base/expiring-map.ts'

const MOMENTS = 2.5 * SECOND
/** A code held under the scanner stays one scan for this long. After that the guest is answered again. */
const LONGEST_HOLD = 10 * SECOND
/** A slow keyboard's copy of a read ends this much after the fast interface's, at most. */
const SLOWEST_TYPING = MINUTE
const KEPT = 1000

interface FirstRead {
  verdict: Verdict
  firstAt: number
  lastAt: number
}

/** Tells a physical scanner's repeated read from a guest who tries again. */
export class Repeats {
  readonly #clock: Clock
  readonly #reads: ExpiringMap<FirstRead>

  constructor(clock: Clock) {
    this.#clock = clock
    this.#reads = new ExpiringMap(clock, KEPT)
  }

  /** The first read's verdict, if a read that took this long to arrive is a repeat of it. */
  verdictOf(key: string, tookMs: number): Verdict | undefined {
    const first = this.#reads.get(key)
    const now = this.#clock()
    const began = now - tookMs
    if (!first || now < first.firstAt) return undefined
    if (began - first.lastAt > MOMENTS || began - first.firstAt > LONGEST_HOLD) return undefined
    first.lastAt = now
    return first.verdict
  }

  remember(key: string, verdict: Verdict): void {
    const now = this.#clock()
    this.#reads.set(key, { verdict, firstAt: now, lastAt: now }, now + LONGEST_HOLD + SLOWEST_TYPING)
  }
}

import { SECOND } from '../../shared/base/clock.ts'
import { Signal } from '../base/signal.ts'
import type { Heads } from './batch.ts'
import type { Batches } from './batches.ts'
import type { Timeouts } from './timeouts.ts'

/** A backlog that takes longer than this is not about to arrive, and no guest waits for it. */
const WORTH_WAITING = 5 * SECOND

/**
 * Tracks the entries that a kiosk had when it connected, until they arrive here. A reservation waits briefly for
 * them, since they may hold an admit or a revocation.
 */
export class Backlogs {
  readonly #batches: Batches
  readonly #timeouts: Timeouts
  /** `heads` is missing until that kiosk's first sign of life. */
  readonly #awaited = new Map<string, { since: number; heads?: Heads }>()
  readonly #cleared = new Signal()

  constructor(batches: Batches, timeouts: Timeouts) {
    this.#batches = batches
    this.#timeouts = timeouts
  }

  expect(kiosk: string): void {
    this.#awaited.set(kiosk, { since: performance.now() })
  }

  note(kiosk: string, heads: Heads): void {
    const awaited = this.#awaited.get(kiosk)
    if (!awaited || awaited.heads) return
    awaited.heads = heads
    this.review()
  }

  /** Call after a merge. */
  review(): void {
    for (const [kiosk, { heads }] of this.#awaited)
      if (heads && !this.#batches.lacks(heads)) this.forget(kiosk)
  }

  forget(kiosk: string): void {
    if (this.#awaited.delete(kiosk) && !this.#isWorthWaiting()) this.#cleared.emit()
  }

  isBehind(kiosk: string): boolean {
    return !!this.#awaited.get(kiosk)?.heads
  }

  /** Resolves when the backlogs have arrived, or at the timeout. Returns undefined if none is awaited. */
  arrival(): Promise<void> | undefined {
    if (!this.#isWorthWaiting()) return undefined
    return new Promise((resolve) => {
      const done = (): void => {
        clearTimeout(timer)
        stopListening()
        resolve()
      }
      const timer = setTimeout(done, this.#timeouts.backlog)
      const stopListening = this.#cleared.listen(done)
    })
  }

  #isWorthWaiting(): boolean {
    return this.#awaited.values().some(({ since }) => performance.now() - since < WORTH_WAITING)
  }
}

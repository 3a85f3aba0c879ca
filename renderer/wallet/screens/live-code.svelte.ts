import { type Problem, problemOf } from '../errors.ts'
import { makeRotatingCode } from '../protocol/rotating-code.ts'
import { learnVenue } from '../protocol/venue.ts'
import type { HeldPass } from '../storage/passes.ts'

/** Short, because a slow scanner spends most of a code's life typing it. */
export const ROTATE_MS = 5000

export class LiveCode {
  text = $state<string>()
  problem = $state<Problem>()
  readonly #pass: HeldPass

  constructor(pass: HeldPass) {
    this.#pass = pass
  }

  /** Returns a function that stops. */
  start(): () => void {
    const timer = setInterval(() => void this.renew(), ROTATE_MS)
    void this.renew()
    void learnVenue().then(() => this.renew())
    const awake = navigator.wakeLock?.request().catch(() => undefined)
    return () => {
      clearInterval(timer)
      void awake?.then((lock) => lock?.release())
    }
  }

  async renew(): Promise<void> {
    try {
      this.text = await makeRotatingCode(this.#pass)
      this.problem = undefined
    } catch (error) {
      this.problem = problemOf(error)
    }
  }
}

import { type Problem, problemOf } from '../errors.ts'
import { codeLifeSeconds, makeRotatingCode } from '../protocol/rotating-code.ts'
import { learnVenue } from '../protocol/venue.ts'
import type { HeldPass } from '../storage/passes.ts'

/** A code must stay valid for longer than it is shown, so this is well under `CODE_LIFE_MS`. */
export const ROTATE_MS = 5000

export class LiveCode {
  text = $state<string>()
  lifeSeconds = $state(codeLifeSeconds())
  problem = $state<Problem>()
  readonly #pass: HeldPass

  constructor(pass: HeldPass) {
    this.#pass = pass
  }

  /** Returns a function that stops. */
  start(): () => void {
    const timer = setInterval(() => void this.renew(), ROTATE_MS)
    this.wake()
    const awake = navigator.wakeLock?.request().catch(() => undefined)
    return () => {
      clearInterval(timer)
      void awake?.then((lock) => lock?.release())
    }
  }

  /** Draws a code at once, and another if the kiosk can be asked for its time. */
  wake(): void {
    void this.renew()
    void learnVenue().then(() => this.renew())
  }

  async renew(): Promise<void> {
    try {
      this.text = await makeRotatingCode(this.#pass)
      this.lifeSeconds = codeLifeSeconds()
      this.problem = undefined
    } catch (error) {
      this.problem = problemOf(error)
    }
  }
}

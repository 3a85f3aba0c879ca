import { type Clock, MINUTE, SECOND } from '../../shared/base/clock.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Storage } from '../store/storage.ts'

/** Time synchronisation makes smaller steps, and they harm no rule. */
const TOLERANCE = 30 * SECOND

/** Notices the clock going backwards, also while the computer was off. Opening hours and daily entries trust it. */
export class ClockWatch {
  readonly #clock: Clock
  /** The journal stays ahead after a wrong clock is corrected. This keeps each start from warning again. */
  readonly #acceptedUpTo: LocalSetting<number>
  #furthest: number
  #latest: number
  #setBackMs: number | undefined

  constructor({ store, journal, clock }: Storage) {
    this.#clock = clock
    this.#acceptedUpTo = new LocalSetting(store, 'clock-accepted-up-to')
    this.#furthest = journal.latestOwnTime()
    this.#latest = this.#furthest > (this.#acceptedUpTo.get() ?? 0) ? this.#furthest : 0
    this.check()
  }

  /** By how much the clock last went back, until staff accept it. */
  check(): number | undefined {
    const now = this.#clock()
    if (this.#latest - now > TOLERANCE) this.#setBackMs = Math.round(this.#latest - now)
    this.#latest = now
    this.#furthest = Math.max(this.#furthest, now)
    return this.#setBackMs
  }

  accept(): void {
    this.#acceptedUpTo.set(this.#furthest + MINUTE)
    this.#setBackMs = undefined
  }
}

import type { Challenge, DoorSettings } from '../../shared/door/doors.ts'

const TICK_MS = 250
const RETRY_MS = 1000
/** A code leaves the screen with this much of its life used, so that the last guest to scan it can still answer. */
const SHOWN_SHARE = 0.9
const RENEWED_SHARE = 0.75

type Timing = Pick<DoorSettings, 'rotateEvery' | 'challengeLifetime'>

/** The QR code of the moment. Ages are counted from the asking, since this clock may not be the server's. */
export class Rotation {
  #held = $state.raw<Challenge & { askedAt: number }>()
  #now = $state(0)
  #notBefore = 0
  #asking = false
  readonly #ask: () => Promise<Challenge>
  readonly #periodMs: number
  readonly #shownMs: number

  constructor({ rotateEvery, challengeLifetime }: Timing, ask: () => Promise<Challenge>) {
    this.#ask = ask
    this.#periodMs = 1000 * Math.min(rotateEvery, RENEWED_SHARE * challengeLifetime)
    this.#shownMs = 1000 * SHOWN_SHARE * challengeLifetime
  }

  get uri(): string | undefined {
    return this.#age < this.#shownMs && !this.isCutOff ? this.#held?.uri : undefined
  }

  /** The code would lead to a relay that cannot reach this kiosk. */
  get isCutOff(): boolean {
    return !!this.#held?.cutOff
  }

  get secondsLeft(): number {
    return Math.max(1, Math.ceil((this.#periodMs - this.#age) / 1000))
  }

  get shareLeft(): number {
    return Math.max(0, 1 - this.#age / this.#periodMs)
  }

  /** Returns a function that stops. */
  start(): () => void {
    void this.#tick()
    const timer = setInterval(() => void this.#tick(), TICK_MS)
    return () => clearInterval(timer)
  }

  /** After the clock was set back, the age is unknown and counts as too old. */
  get #age(): number {
    return this.#held && this.#now >= this.#held.askedAt ? this.#now - this.#held.askedAt : Infinity
  }

  async #tick(): Promise<void> {
    const now = (this.#now = Date.now())
    if (this.#asking || this.#age < this.#periodMs || performance.now() < this.#notBefore) return
    this.#asking = true
    try {
      this.#held = { ...(await this.#ask()), askedAt: now }
      this.#now = Date.now()
    } catch {
      this.#notBefore = performance.now() + RETRY_MS
    } finally {
      this.#asking = false
    }
  }
}

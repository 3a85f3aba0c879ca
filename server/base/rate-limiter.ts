import { type Clock, MINUTE, SECOND } from '../../shared/base/clock.ts'
import { ApiError } from './errors.ts'
import { ExpiringMap } from './expiring-map.ts'

const TRACKED_KEYS = 10_000

/**
 * A token bucket for each key. An attempt is charged when it starts and refunded when it succeeds, so only
 * failures and unfinished flows count, and a whole queue behind one address moves at full speed.
 */
export class RateLimiter {
  readonly #debts: ExpiringMap<{ debt: number; at: number }>
  readonly #clock: Clock
  readonly #burst: number
  readonly #msPerAttempt: number

  constructor(clock: Clock, { burst, perMinute }: { burst: number; perMinute: number }) {
    this.#debts = new ExpiringMap(clock, TRACKED_KEYS)
    this.#clock = clock
    this.#burst = burst
    this.#msPerAttempt = MINUTE / perMinute
  }

  tryCharge(key: string): boolean {
    const debt = this.#debt(key) + 1
    if (debt > this.#burst) return false
    this.#setDebt(key, debt)
    return true
  }

  charge(key: string): void {
    if (this.tryCharge(key)) return
    const seconds = Math.ceil(this.#msPerAttempt / SECOND)
    throw new ApiError(429, 'too_many_attempts', `Too many attempts. Try again in ${seconds} s.`, {
      'retry-after': String(seconds),
    })
  }

  refund(key: string): void {
    this.#setDebt(key, Math.max(0, this.#debt(key) - 1))
  }

  #debt(key: string): number {
    const last = this.#debts.get(key)
    return last ? last.debt - Math.max(0, this.#clock() - last.at) / this.#msPerAttempt : 0
  }

  #setDebt(key: string, debt: number): void {
    const at = this.#clock()
    this.#debts.set(key, { debt, at }, at + debt * this.#msPerAttempt)
  }
}

import { type Clock, MINUTE } from '../../../shared/base/clock.ts'
import { hmac, sameSecret, sha256 } from '../../base/digest.ts'
import { ExpiringMap } from '../../base/expiring-map.ts'
import { newSecret } from '../../base/random.ts'

const PERIOD = 2 * MINUTE
/** This is longer than `isFreshProof` can accept one proof. */
const REMEMBERED = 11 * MINUTE
const MAX_IDS = 100_000

/** A value for proofs to quote, which changes every few minutes. Handing it out stores nothing. */
export class RollingNonce {
  readonly #key = newSecret(32)
  readonly #clock: Clock

  constructor(clock: Clock) {
    this.#clock = clock
  }

  current(tenant: string): string {
    return this.#of(tenant, 0)
  }

  isLive(tenant: string, nonce: unknown): boolean {
    return typeof nonce === 'string' && [0, 1].some((age) => sameSecret(nonce, this.#of(tenant, age)))
  }

  #of(tenant: string, age: number): string {
    return hmac(this.#key, `${tenant} ${Math.floor(this.#clock() / PERIOD) - age}`)
  }
}

/** The `jti` of each proof that is still fresh enough to be replayed. */
export class SeenProofs {
  readonly #seen: ExpiringMap<true>
  readonly #clock: Clock

  constructor(clock: Clock) {
    this.#clock = clock
    this.#seen = new ExpiringMap(clock, MAX_IDS)
  }

  /** Returns true only the first time that it sees a signer's `jti`. */
  isFirstUse(signer: string, jti: string): boolean {
    const key = sha256(`${signer} ${jti}`)
    if (this.#seen.get(key)) return false
    this.#seen.set(key, true, this.#clock() + REMEMBERED)
    return true
  }
}

import { type Clock, MINUTE, toSeconds } from '../../shared/base/clock.ts'
import { hmac, sameSecret } from '../base/digest.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import { newSecret } from '../base/random.ts'

const LIFETIME = 5 * MINUTE
const SPENT_NONCES = 500_000

/**
 * A nonce carries its own expiry and seal, so handing one out stores nothing. The sealing key lives as long as
 * the memory of spent nonces does: until the process ends.
 */
export class Nonces {
  readonly #key = newSecret(32)
  readonly #clock: Clock
  readonly #spent: ExpiringMap<true>

  constructor(clock: Clock) {
    this.#clock = clock
    this.#spent = new ExpiringMap(clock, SPENT_NONCES)
  }

  make(tenant: string): string {
    return this.#sealed(tenant, Math.floor(this.#clock() + LIFETIME), newSecret())
  }

  /** Makes a nonce, in the fields that the drafts put in their responses. */
  announce(tenant: string): { c_nonce: string; c_nonce_expires_in: number } {
    return { c_nonce: this.make(tenant), c_nonce_expires_in: toSeconds(LIFETIME) }
  }

  isLive(tenant: string, nonce: string): boolean {
    const [expiry, random = ''] = nonce.split('.', 2)
    const expiresAt = Number(expiry)
    const good = expiresAt > this.#clock() && sameSecret(nonce, this.#sealed(tenant, expiresAt, random))
    return good && !this.#spent.get(random)
  }

  /** Call this straight after `isLive`, with no await between them. */
  spend(nonce: string): void {
    const [expiry, random = ''] = nonce.split('.', 2)
    this.#spent.set(random, true, Number(expiry))
  }

  #sealed(tenant: string, expiresAt: number, random: string): string {
    const text = `${expiresAt}.${random}`
    return `${text}.${hmac(this.#key, `${tenant} ${text}`)}`
  }
}

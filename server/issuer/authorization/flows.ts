import { type Clock, MINUTE, SECOND } from '../../../shared/base/clock.ts'
import type { PresentedCredential } from '../../../shared/issuer/exchanges.ts'
import { ExpiringMap } from '../../base/expiring-map.ts'
import type { JsonObject } from '../../base/json.ts'
import { newSecret } from '../../base/random.ts'
import { RateLimiter } from '../../base/rate-limiter.ts'
import type { Client } from './clients.ts'

export const REQUEST_URI_LIFETIME = 90 * SECOND
export const CODE_LIFETIME = MINUTE
const MAX_FLOWS = 5000

/** An authorization request that has passed every check. */
export interface Flow {
  tenant: string
  /** The rate limiter's key, which is charged until the flow finishes. */
  chargedTo: string
  /** This is missing if the wallet began without an offer. */
  issuerState?: string
  client: Client & { id: string }
  configurationIds: string[]
  /** The scopes of those configurations, if the wallet asked by scope. */
  scope?: string
  askedByDetails: boolean
  codeChallenge: string
  jkt?: string
  /** The presentation configuration that the wallet must answer, and then its answer. */
  guard?: string
  presented?: PresentedCredential[]
  /** True if the code went through a browser. */
  redirected?: boolean
  /** The parameters as the request had them. */
  parameters: JsonObject & { redirect_uri?: string; state?: string }
}

/** Values in memory, each under a secret that is good in one tenant. */
export class Secrets<Value> {
  readonly #values: ExpiringMap<Value>
  readonly #clock: Clock
  readonly #lifetime: number

  constructor(clock: Clock, lifetime: number) {
    this.#values = new ExpiringMap(clock, MAX_FLOWS)
    this.#clock = clock
    this.#lifetime = lifetime
  }

  add(tenant: string, value: Value, secret = newSecret(32)): string {
    this.#values.set(`${tenant} ${secret}`, value, this.#clock() + this.#lifetime)
    return secret
  }

  get(tenant: string, secret: string): Value | undefined {
    return this.#values.get(`${tenant} ${secret}`)
  }

  take(tenant: string, secret: string): Value | undefined {
    return this.#values.take(`${tenant} ${secret}`)
  }
}

/** Keyed by offer where there is one, so that strangers behind the same proxy cannot use up a holder's share. */
export function newAttempts(clock: Clock): RateLimiter {
  return new RateLimiter(clock, { burst: 200, perMinute: 60 })
}

export interface TokenCaller {
  client: Client
  jkt?: string
}

export interface Granted {
  token: string
  refreshToken?: string
  scope?: string
  /** The configurations to list as `authorization_details`, if the wallet asked that way. */
  detailed?: string[]
}

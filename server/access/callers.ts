import type { IncomingMessage } from 'node:http'
import type { Principal } from '../../shared/access/access.ts'
import type { Clock } from '../../shared/base/clock.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import type { Accounts } from './accounts.ts'
import { apiKeyOf, tokenOf } from './guard.ts'
import type { Sessions } from './sessions.ts'

export const WRONG_SECRETS = { burst: 30, perMinute: 30 }
/** Only the environment's secret can be shorter, and so perhaps be guessed. */
const UNGUESSABLE_LENGTH = 24

type Request = Pick<IncomingMessage, 'headers'>

/** Tells who sent a request, by its bearer token or else its API key. */
export class Callers {
  readonly #accounts: Accounts
  readonly #sessions: Sessions
  readonly #wrongKeys: RateLimiter

  constructor({ clock, accounts, sessions }: { clock: Clock; accounts: Accounts; sessions: Sessions }) {
    this.#accounts = accounts
    this.#sessions = sessions
    this.#wrongKeys = new RateLimiter(clock, WRONG_SECRETS)
  }

  find(request: Request): Principal | undefined {
    const key = apiKeyOf(request)
    if (key === undefined) return this.#sessions.principalOf(tokenOf(request))
    const client = this.#accounts.clients.withSecret(key)
    return client && this.#accounts.find({ ...client, kind: 'client' })?.principal
  }

  /**
   * Limits wrong keys by address. A right long key always passes. A short one is limited too, since it could be
   * guessed.
   */
  admit(request: Request & { ip: string }): Principal | undefined {
    const principal = this.find(request)
    const key = apiKeyOf(request)
    if (key === undefined || (principal && key.length >= UNGUESSABLE_LENGTH)) return principal
    this.#wrongKeys.charge(request.ip)
    if (principal) this.#wrongKeys.refund(request.ip)
    return principal
  }
}

import { type Clock, MINUTE } from '../../shared/base/clock.ts'
import type { Asker } from '../../shared/verifier/browser.ts'
import { RESULT_PARAMETER } from '../../shared/verifier/vp-links.ts'
import { ApiError } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import type { PublicUrl } from '../base/http.ts'
import { newSecret } from '../base/random.ts'
import type { OpenChallenge } from './open-request.ts'

const KEPT_RESULTS = 20_000
const KEPT_FOR = 2 * MINUTE

export function askerOf({ clientName, purpose }: OpenChallenge): Asker {
  return { name: clientName, purpose }
}

/** Accepted answers of wallet apps that return to the browser. A result says nothing about the guest. */
export class Results {
  readonly #clock: Clock
  readonly #walletOrigin: PublicUrl
  readonly #kept: ExpiringMap<Asker>

  constructor({ clock, walletOrigin }: { clock: Clock; walletOrigin: PublicUrl }) {
    this.#clock = clock
    this.#walletOrigin = walletOrigin
    this.#kept = new ExpiringMap(clock, KEPT_RESULTS)
  }

  /** Returns the `redirect_uri`, which holds a fresh response code. */
  keep(challenge: OpenChallenge): string {
    const code = newSecret()
    this.#kept.set(`${challenge.tenant} ${code}`, askerOf(challenge), this.#clock() + KEPT_FOR)
    const query = new URLSearchParams({
      [RESULT_PARAMETER]: `${challenge.signer.issuer}/oid4vp/results/${code}`,
    })
    return `${this.#walletOrigin()}/wallet/verify/authorize?${query}`
  }

  read(tenant: string, code: string): Asker {
    const asker = this.#kept.get(`${tenant} ${code}`)
    if (!asker) throw new ApiError(400, 'challenge_expired', 'This result is unknown or has expired.')
    return asker
  }
}

import { type Clock, MINUTE, toIso } from '../../../shared/base/clock.ts'
import type { WalletLink } from '../../../shared/tickets/wallet-link.ts'
import { sha256 } from '../../base/digest.ts'
import { ExpiringMap } from '../../base/expiring-map.ts'
import type { PublicUrl } from '../../base/http.ts'
import { newSecret } from '../../base/random.ts'
import type { PassStates } from '../../passes/pass-states.ts'
import type { Journal } from '../../store/journal.ts'

const LIFETIME = 15 * MINUTE
const CAPACITY = 10_000

interface Parts {
  clock: Clock
  journal: Journal
  publicUrl: PublicUrl
  passStates: PassStates
}

interface Target {
  tenant: string
  id: string
  generation: number
}

/** Links that hand one pass to a phone. They are not single-use, since a phone may fetch a preview first. */
export class WalletLinks {
  readonly #parts: Parts
  readonly #path: string
  readonly #targets: ExpiringMap<Target>

  constructor(parts: Parts, path: 'apple-wallet' | 'google-wallet') {
    this.#path = path
    this.#parts = parts
    this.#targets = new ExpiringMap(parts.clock, CAPACITY)
  }

  create(tenant: string, id: string): WalletLink {
    const { clock, publicUrl, passStates } = this.#parts
    const secret = newSecret()
    const until = clock() + LIFETIME
    this.#targets.set(
      sha256(secret),
      { tenant, id, generation: passStates.get(tenant, id).generation },
      until,
    )
    return { url: `${publicUrl()}/${this.#path}/${secret}`, expiresAt: toIso(until) }
  }

  follow(secret: string): Target | undefined {
    const target = this.#targets.get(sha256(secret))
    if (!target || this.#parts.journal.isErased(target.id)) return undefined
    const { status, generation } = this.#parts.passStates.get(target.tenant, target.id)
    return status !== 'revoked' && generation === target.generation ? target : undefined
  }
}

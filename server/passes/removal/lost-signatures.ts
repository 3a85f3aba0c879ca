import type { JWK } from 'jose'
import type { PassFacts } from '../../../shared/codes/code-header.ts'
import type { Reason } from '../../../shared/door/verdict.ts'
import type { PassFate } from '../../../shared/fleet/fleet.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import type { Store } from '../../store/store.ts'
import { holderDigest } from '../holder-digest.ts'
import { factsInCredential } from '../pass-credential.ts'
import type { PassStates } from '../pass-states.ts'

export interface LostKiosk {
  kiosk: string
  passes: PassFate
  /** The stamp of the removal. */
  stamp: string
}

interface Provenance {
  eventId: string
  firstStamp: string
  generationStamp: string | null
}

/**
 * A thief can sign anything with a removed computer's keys, so such a signature counts only if the journal confirms its
 * pass.
 */
export class LostSignatures {
  #lost = new Map<string, LostKiosk>()
  readonly #store: Store
  readonly #passStates: PassStates

  constructor({ store, passStates }: { store: Store; passStates: PassStates }) {
    this.#store = store
    this.#passStates = passStates
  }

  setRemovals(removals: LostKiosk[]): void {
    this.#lost = new Map(removals.map((removal) => [removal.kiosk, removal]))
  }

  objectionToCredential(tenant: string, kiosks: string[], claims: JsonObject): Reason | undefined {
    const facts = factsInCredential(claims)
    const holder = isObject(claims.cnf) && claims.cnf.jwk
    return facts && isObject(holder) ? this.objectionTo(tenant, kiosks, facts, holder) : 'untrusted_issuer'
  }

  /** `kiosks` are those that have the signing key, and `holder` is the key that the medium is bound to, if it is. */
  objectionTo(tenant: string, kiosks: string[], facts: PassFacts, holder?: JWK): Reason | undefined {
    const pass = this.#store.get<Provenance>(
      `SELECT event_id AS eventId, first_stamp AS firstStamp, generation_stamp AS generationStamp
       FROM passes LEFT JOIN pass_states USING (tenant, id) WHERE id = ? AND tenant = ? AND issued_by <> ''`,
      facts.passId,
      tenant,
    )
    const { status, generation } = this.#passStates.get(tenant, facts.passId)
    if (pass?.eventId !== facts.eventId || facts.generation > generation) return 'untrusted_issuer'
    const ended = status === 'revoked' ? 'revoked' : 'replaced'
    if (facts.generation < generation) return ended
    const makers = holder
      ? this.#bindersOf(tenant, facts, holder).filter((kiosk) => kiosks.includes(kiosk))
      : kiosks.filter((kiosk) => this.#couldHavePrinted(kiosk, pass))
    if (makers.length === 0) return 'untrusted_issuer'
    return makers.some((kiosk) => (this.#lost.get(kiosk)?.passes ?? 'keep') === 'keep') ? undefined : ended
  }

  #bindersOf(tenant: string, { passId, generation }: PassFacts, holder: JWK): string[] {
    const sql =
      "SELECT kiosk FROM pass_bindings WHERE tenant = ? AND id = ? AND generation = ? AND holder IN (?, '')"
    return this.#store
      .all<{ kiosk: string }>(sql, tenant, passId, generation, holderDigest(passId, holder))
      .map(({ kiosk }) => kiosk)
  }

  // Any desk can print any pass without a journal entry, unless the pass was issued or reissued after that computer's
  // removal.
  #couldHavePrinted(kiosk: string, { firstStamp, generationStamp }: Provenance): boolean {
    const removedAt = this.#lost.get(kiosk)?.stamp ?? ''
    return [firstStamp, generationStamp ?? ''].every((stamp) => stamp < removedAt || stamp.endsWith(kiosk))
  }
}

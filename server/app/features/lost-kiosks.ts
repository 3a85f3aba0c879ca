import { isObject } from '../../base/json.ts'
import { stampedRemovals } from '../../fleet/removals.ts'
import { factsInCredential } from '../../passes/pass-credential.ts'
import { LostSignatures } from '../../passes/removal/lost-signatures.ts'
import { Revoker } from '../../passes/removal/revoker.ts'
import { issuedPassRoutes } from '../../passes/removal/routes.ts'
import type { Feature } from './feature.ts'

/** What becomes of a removed kiosk's signatures and passes. */
export const lostKiosks: Feature = (parts) => {
  const { store, fleet, keyring, trust, codeSignatures, guestList, passStates } = parts
  const { members, batches, identity } = fleet
  const signatures = new LostSignatures(parts)
  const revoker = new Revoker(parts)
  /** The kiosks whose passes this one revokes, and how far each one's journal went at the last sweep. */
  const swept = new Map<string, number>()

  codeSignatures.objectionToRemoved = (...carrier) => signatures.objectionTo(...carrier)
  trust.objectionToRemoved = (tenant, kiosks, claims) => {
    const facts = factsInCredential(claims)
    const holder = isObject(claims.cnf) && claims.cnf.jwk
    return facts && isObject(holder)
      ? signatures.objectionTo(tenant, kiosks, facts, holder)
      : 'untrusted_issuer'
  }

  function sweep(): void {
    for (const [kiosk, head] of swept) {
      if (head === batches.headOf(kiosk)) continue
      swept.set(kiosk, batches.headOf(kiosk))
      revoker.sweep(kiosk)
    }
  }

  function review(): void {
    const removals = stampedRemovals(store)
    signatures.lost = new Map(removals.map((removal) => [removal.kiosk, removal]))
    keyring.setRemovedKiosks(removals.map(({ kiosk }) => kiosk))
    const revoking = removals.filter(({ passes }) => passes === 'revoke')
    passStates.revokedIssuers = new Set(revoking.map(({ kiosk }) => kiosk))

    // Every door refuses them already. One kiosk writes that down, for the lists and reports of all.
    const oldest = members.all().find(({ removal }) => !removal)?.id
    revoker.stop()
    swept.clear()
    for (const { kiosk, by } of revoking)
      if (((members.find(by)?.removal && oldest) ?? by) === identity.id) swept.set(kiosk, -1)
    sweep()
  }

  review()
  const listeners = [members.changed.listen(review), fleet.replication.merged.listen(sweep)]
  return {
    routes: (scope) => issuedPassRoutes(scope, guestList, (id) => id === identity.id || !!members.find(id)),
    stop() {
      listeners.forEach((end) => end())
      revoker.stop()
    },
  }
}

import type { AccessParts } from '../../access/index.ts'
import type { CredentialParts } from '../../credentials/index.ts'
import type { Basics, Feature } from '../../feature/feature.ts'
import type { FleetParts } from '../../fleet/index.ts'
import { stampedRemovals } from '../../fleet/removals.ts'
import type { IssuerParts } from '../../issuer/index.ts'
import type { PassParts } from '../index.ts'
import { Revoker } from './revoker.ts'
import { issuedPassRoutes } from './routes.ts'

/** What becomes of a removed computer's signatures and passes. */
export function openRemovals(
  parts: Basics & AccessParts & CredentialParts & FleetParts & IssuerParts & PassParts,
): Feature {
  const { store, fleet, keyring, lostSignatures, guestList, passStates } = parts
  const { members, batches, identity } = fleet
  const revoker = new Revoker(parts)
  /** The computers whose passes this one revokes, and how far each one's journal went at the last sweep. */
  const swept = new Map<string, number>()

  function sweep(): void {
    for (const [kiosk, head] of swept) {
      if (head === batches.headOf(kiosk)) continue
      swept.set(kiosk, batches.headOf(kiosk))
      revoker.sweep(kiosk)
    }
  }

  function review(): void {
    const removals = stampedRemovals(store)
    lostSignatures.setRemovals(removals)
    keyring.setRemovedKiosks(removals.map(({ kiosk }) => kiosk))
    const revoking = removals.filter(({ passes }) => passes === 'revoke')
    passStates.setRevokedIssuers(revoking.map(({ kiosk }) => kiosk))

    // Every door refuses these passes already. One computer journals the revocations, for everyone's status lists and
    // reports.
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

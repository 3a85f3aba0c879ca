import type { HolderKey } from '../crypto/holder-key.ts'
import type { Offer } from '../protocol/offer.ts'
import { transact } from './database.ts'

/** An offer that is being taken: all that is needed to go on after a dropped connection or a closed tab. */
export interface Claim {
  offer: Offer
  key: HolderKey
  accessToken?: string
}

export function findClaim(offerId: string): Promise<Claim | undefined> {
  return transact('readonly', ({ claims }) => claims.get(offerId))
}

/** Leaves alone a claim that another tab has started for the same offer. */
export async function startClaim(claim: Claim): Promise<void> {
  await transact('readwrite', ({ claims }) => {
    const count = claims.count(claim.offer.id)
    count.onsuccess = () => count.result === 0 && claims.add(claim)
    return count
  })
}

export async function updateClaim(claim: Claim): Promise<void> {
  await transact('readwrite', ({ claims }) => claims.put(claim))
}

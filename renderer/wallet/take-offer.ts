import { createHolderKey } from './crypto/holder-key.ts'
import { WalletError } from './errors.ts'
import { textAt } from './json.ts'
import { checkCredential, requestAccessToken, requestCredential } from './protocol/issuance.ts'
import type { Offer } from './protocol/offer.ts'
import { type Claim, findClaim, startClaim, updateClaim } from './storage/claims.ts'
import { findPass, type HeldPass, keepPass } from './storage/passes.ts'

/** Turns an offer into a kept pass. After a failure, calling it again goes on from the last finished step. */
export async function takeOffer(offer: Offer): Promise<HeldPass> {
  const held = await findPass(offer.id)
  if (held) return held

  const claim = await claimFor(offer)
  const { key } = claim
  const accessToken = claim.accessToken ?? (await requestAccessToken(offer))
  await updateClaim({ ...claim, accessToken })

  const credential = await requestCredential(offer, key, accessToken)
  const claims = checkCredential(credential, key)
  const pass = {
    id: offer.id,
    credential,
    key,
    event: offer.event,
    venue: offer.venue,
    name: textAt(claims, 'name') ?? '',
    tier: textAt(claims, 'tier'),
    addedAt: Date.now(),
  }
  await keepPass(pass)
  // Some browsers ask the guest first, and the pass does not wait for that.
  navigator.storage?.persist?.().catch(() => false)
  return pass
}

/** Reading the key back shows that this browser can keep one, before the offer is spent. */
async function claimFor(offer: Offer): Promise<Claim> {
  await startClaim({ offer, key: await createHolderKey() })
  const claim = await findClaim(offer.id)
  if (!claim?.key.secret) throw new WalletError('no_storage')
  return claim
}

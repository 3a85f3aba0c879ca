import { DAY, toSeconds } from '../../shared/base/clock.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { ownEntry } from '../base/json.ts'
import { newSecret } from '../base/random.ts'
import type { Formats } from '../credentials/formats.ts'
import type { Signer, Signers } from '../credentials/signers.ts'
import type { Holder, Signed, Unsigned } from '../credentials/unsigned.ts'
import type { OwnStatusLists } from '../status/own-lists.ts'
import { STATUS } from '../status/token-status-list.ts'
import type { Storage } from '../store/storage.ts'
import { invalidToken } from './authorization/refusals.ts'
import type { Issued, Offer, Offers, SourceName, Waiting } from './offers.ts'
import type { CredentialSource, Deferral, Draft } from './source.ts'
import { spreadOver, validityFrom } from './validity.ts'

/** Not every wallet gets a refresh token, so one that has to wait keeps its access token for this long. */
export const MAX_DEFERRAL = 7 * DAY

export interface FulfilParts extends Storage {
  offers: Offers
  signers: Signers
  formats: Formats
  ownLists: OwnStatusLists
  sources: Record<SourceName, CredentialSource>
}

/** A verified request for one configuration. `holders` is empty for a credential that is bound to no key. */
export type Order = Omit<Waiting, 'transactionId'> & { configurationId: string }

type Deferred = Deferral & { transactionId: string }
export type Issuance = { credentials: Signed[]; notificationId?: string } | Deferred

type Ready = { order: Order; draft: Draft; signer: Signer }
type Prepared = Ready | { order: Order; deferral: Deferral }
type Recorded = { signer: Signer; copies: Unsigned[]; notificationId?: string }

/**
 * Answers the orders, which succeed or fail together. Everything that must happen only once happens in the one
 * transaction, which has no await. `spend` uses up the nonces or the transaction id, and throws if they are gone.
 */
export async function fulfil(
  parts: FulfilParts,
  granted: Offer,
  orders: Order[],
  spend: (offer: Offer) => void,
): Promise<Issuance[]> {
  const prepared: Prepared[] = []
  for (const order of orders) prepared.push(await prepare(parts, granted, order))

  const recorded = parts.store.transaction(() => {
    const offer = reread(parts, granted)
    for (const order of orders) refuseUnlessDue(parts, offer, order)
    spend(offer)
    return prepared.map((one, index) => record(parts, index === 0 ? offer : reread(parts, granted), one))
  })

  return Promise.all(recorded.map((one) => sign(parts, granted.tenant, one)))
}

/** Does the work that may wait: it asks the source, which may call a webhook, and gets the key's certificate. */
async function prepare(parts: FulfilParts, granted: Offer, order: Order): Promise<Prepared> {
  refuseUnlessDue(parts, granted, order)
  const draft = await askSource(parts, granted, order)
  if ('interval' in draft) return { order, deferral: draft }
  return { order, draft, signer: await parts.signers.current(granted.tenant, 'credentials', draft.keyId) }
}

async function askSource(
  { sources, offers }: FulfilParts,
  granted: Offer,
  order: Order,
): Promise<Draft | Deferral> {
  try {
    return await sources[granted.terms.source].draft(granted, order.configurationId)
  } catch (error) {
    // A wallet that meets an error starts over from the offer, so its code must work again.
    const offer = offers.stillGranted(granted)
    if (offer && !offer.progress.issued && !offer.progress.deferred)
      offers.save({ ...offer, state: 'offered' })
    throw error
  }
}

/** The offer may have been changed by another request during an await, or by recording the previous order. */
function reread({ offers }: FulfilParts, granted: Offer): Offer {
  const offer = offers.stillGranted(granted)
  if (!offer) throw invalidToken()
  return offer
}

/** How often the wallet has refreshed its token. */
function roundOf({ progress }: Offer): number {
  return progress.refresh?.round ?? 0
}

/** Each refresh allows one more batch, for new keys. A pass stays with its one key, and so in its one wallet. */
function isRenewal(offer: Offer, earlier: Issued): boolean {
  return offer.terms.source !== 'pass' && roundOf(offer) > (earlier.round ?? 0)
}

/** Why the credential cannot be issued now, if so. */
export function refusalOf(
  { sources, ownLists, clock }: FulfilParts,
  offer: Offer,
  configurationId: string,
): string | undefined {
  const refusal = sources[offer.terms.source].refusal(offer, configurationId)
  const earlier = ownEntry(offer.progress.issued, configurationId)
  if (refusal || !earlier) return refusal
  // Another kiosk may have set the status, and the source knows only this one's sessions.
  if (earlier.statusReferences.some((entry) => ownLists.statusAt(offer.tenant, entry) !== STATUS.valid))
    return 'This credential is revoked or suspended.'
  const hasEnded = roundOf(offer) > 0 && toSeconds(clock()) >= (earlier.endsAt ?? Infinity)
  return hasEnded ? 'This credential has expired. Ask for a new offer.' : undefined
}

function refuseUnlessDue(parts: FulfilParts, offer: Offer, { configurationId, holders }: Order): void {
  // The first answer may have been lost on the venue's Wi-Fi, so the same keys may ask again. No others may.
  const earlier = ownEntry(offer.progress.issued, configurationId)
  if (earlier && earlier.holders !== digestOf(holders) && !isRenewal(offer, earlier)) throw invalidToken()
  const refusal = refusalOf(parts, offer, configurationId)
  if (refusal) throw new ApiError(400, 'credential_request_denied', refusal)
}

function record(parts: FulfilParts, offer: Offer, one: Prepared): Recorded | Deferred {
  return 'deferral' in one
    ? recordDeferred(parts, offer, one.order, one.deferral)
    : recordIssued(parts, offer, one)
}

function recordDeferred(
  { offers, clock }: FulfilParts,
  offer: Offer,
  order: Order,
  { interval }: Deferral,
): Deferred {
  const { configurationId, holders, format, encryption } = order
  const { progress } = offer
  const waiting = ownEntry(progress.deferred, configurationId)
  const isAgain = waiting && digestOf(waiting.holders) === digestOf(holders)
  const transactionId = isAgain ? waiting.transactionId : newSecret()
  if (!isAgain || JSON.stringify(waiting.encryption) !== JSON.stringify(encryption)) {
    const deferred = {
      ...progress.deferred,
      [configurationId]: { transactionId, holders, format, encryption },
    }
    offers.save({
      ...offer,
      state: 'redeemed',
      progress: { ...progress, deferred },
      tokenExpiresAt: isAgain ? offer.tokenExpiresAt : Math.floor(clock() + MAX_DEFERRAL),
    })
  }
  return { transactionId, interval }
}

/** Ties the configuration to the order's keys. A wallet that asks again gets the same status entries. */
function recordIssued(parts: FulfilParts, offer: Offer, { order, draft, signer }: Ready): Recorded {
  const { offers, ownLists, sources, clock } = parts
  const { configurationId, holders, format } = order
  const { tenant, progress, terms } = offer
  const earlier = ownEntry(progress.issued, configurationId)
  const digest = digestOf(holders)
  const statusReferences = earlier?.holders === digest ? earlier.statusReferences : []
  const contents = (holders.length > 0 ? holders : [undefined]).map((holder) => ({
    holder,
    ...draft.content(holder, format),
  }))
  const round = roundOf(offer)
  const { iat, exp } = validityFrom(clock(), contents[0]?.lifeTime)
  // Only the venue prolongs a credential, so refreshed copies end when the first ones do.
  const endsAt = (round > 0 ? earlier?.endsAt : undefined) ?? exp
  const times = spreadOver(contents.length, { iat, exp: endsAt }, signer)
  const copies = contents.map(({ lifeTime, status: entry, ...statement }, copy): Unsigned => {
    const status = entry && (statusReferences[copy] ??= ownLists.allocate(tenant, signer, entry))
    return { ...statement, iat, ...times[copy], status }
  })
  const issued = {
    ...progress.issued,
    [configurationId]: { holders: digest, statusReferences, endsAt, round: round || undefined },
  }
  const deferred = progress.deferred && { ...progress.deferred, [configurationId]: undefined }
  const wanted = progress.grant?.configurationIds ?? terms.configurationIds
  const state = wanted.every((id) => Object.hasOwn(issued, id)) ? 'issued' : 'redeemed'
  const spent: Offer = { ...offer, state, progress: { ...progress, issued, deferred } }
  offers.save(spent)
  return { signer, copies, notificationId: sources[terms.source].issued?.(spent, configurationId) }
}

async function sign({ formats }: FulfilParts, tenant: string, one: Recorded | Deferred): Promise<Issuance> {
  if ('transactionId' in one) return one
  const credentials = await Promise.all(one.copies.map((copy) => formats.sign(tenant, one.signer, copy)))
  return { credentials, notificationId: one.notificationId }
}

function digestOf(holders: Holder[]): string {
  return sha256(JSON.stringify(holders))
}

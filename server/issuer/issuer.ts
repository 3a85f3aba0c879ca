import type { JWK } from 'jose'
import { DAY, toSeconds } from '../base/clock.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { ownEntry } from '../base/json.ts'
import { newSecret } from '../base/random.ts'
import type { Formats } from '../credentials/formats.ts'
import type { Signer, Signers } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import type { Signed } from '../credentials/unsigned.ts'
import type { OwnStatusLists, StatusReference } from '../status/own-lists.ts'
import type { Storage } from '../store/storage.ts'
import { invalidToken } from './authorization/refusals.ts'
import { Nonces } from './nonces.ts'
import type { Offer, Offers, SourceName } from './offers.ts'
import { invalidProof, type Proof, verifyProof } from './proof.ts'
import type { CredentialSource, Deferral, Draft } from './source.ts'

/** There are no refresh tokens, so a wallet that has to wait keeps its access token for this long. */
export const LONGEST_DEFERRAL = 7 * DAY

interface Parts extends Storage {
  offers: Offers
  signers: Signers
  formats: Formats

  ownLists: OwnStatusLists
  sources: Record<SourceName, CredentialSource>
}

/** A wallet's request, in no dialect's words. */
export interface CredentialRequest {
  configurationId: string
  proofs: string[]
  /** The issuer identifier that the proofs must name. */
  audience: string
  /** Where a dialect has its own name for the format, or can take a pass only in another. */
  format?: string
}

export type Issuance =
  { credentials: Signed[]; notificationId?: string } | { transactionId: string; interval: number }

interface Order {
  configurationId: string
  /** Empty for a credential that is bound to no key. */
  holders: JWK[]
  format?: string
  /** Runs first in the transaction, and throws if what the request rests on has been used meanwhile. */
  spend(offer: Offer): void
}

function validity(now: number, lifeTime: number | undefined): { iat: number; exp?: number } {
  if (lifeTime === undefined) return { iat: backdated(now) }
  // `exp` counts from `iat`, so backdating takes at most a sixtieth of a short life.
  const iat = Math.max(backdated(now), toSeconds(now) - Math.floor(lifeTime / 60))
  return { iat, exp: iat + lifeTime }
}

/** Turns a granted offer into credentials. Each of its credentials is issued to one set of keys. */
export class Issuer {
  readonly nonces: Nonces
  readonly sources: Record<SourceName, CredentialSource>
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    this.sources = parts.sources
    this.nonces = new Nonces(parts.clock)
  }

  /** Why none of the offer's credentials can be issued now, if so. */
  refusal(offer: Offer): string | undefined {
    const refusals = offer.terms.configurationIds.map((id) => this.#sourceOf(offer).refusal(offer, id))
    return refusals.every(Boolean) ? refusals[0] : undefined
  }

  async request(offer: Offer, request: CredentialRequest): Promise<Issuance> {
    const { configurationId } = request
    const granted = offer.progress.grant?.configurationIds ?? offer.terms.configurationIds
    const shape =
      granted.includes(configurationId) && this.#sourceOf(offer).shape(offer.tenant, configurationId)
    if (!shape) {
      throw new ApiError(400, 'unknown_credential_configuration', `This offer is for ${granted.join(', ')}.`)
    }
    const proofs = shape.keyBinding ? await this.#verified(request, shape.copies) : []
    const nonces = [...new Set(proofs.map(({ nonce }) => nonce))]
    const checkNonces = (): void => {
      if (nonces.every((nonce) => this.nonces.isLive(offer.tenant, nonce))) return
      throw new ApiError(400, 'invalid_nonce', 'The nonce has been used or has expired. Fetch a new one.')
    }
    checkNonces()
    return this.#fulfil(offer, {
      configurationId,
      holders: proofs.map(({ holder }) => holder),
      format: request.format,
      spend: () => {
        checkNonces()
        nonces.forEach((nonce) => this.nonces.spend(nonce))
      },
    })
  }

  poll(offer: Offer, transactionId: string): Promise<Issuance> {
    const waitingIn = ({ progress }: Offer): Omit<Order, 'spend'> => {
      for (const [configurationId, waiting] of Object.entries(progress.deferred ?? {}))
        if (waiting?.transactionId === transactionId) return { ...waiting, configurationId }
      throw new ApiError(400, 'invalid_transaction_id', 'There is no such transaction, or it is finished.')
    }
    return this.#fulfil(offer, { ...waitingIn(offer), spend: waitingIn })
  }

  notify(offer: Offer, notificationId: string, event: string): void {
    if (this.#sourceOf(offer).notified?.(offer, notificationId, event)) return
    throw new ApiError(400, 'invalid_notification_id', 'This token was given no such notification id.')
  }

  async #verified({ proofs, audience }: CredentialRequest, copies: number): Promise<Proof[]> {
    if (proofs.length === 0) throw invalidProof('is missing')
    const now = this.#parts.clock()
    // A wallet sends as many keys as the metadata allows. A pass is one credential all the same.
    return Promise.all(proofs.slice(0, copies).map((proof) => verifyProof(proof, audience, now)))
  }

  async #fulfil(granted: Offer, order: Order): Promise<Issuance> {
    const { store, signers, offers } = this.#parts
    // Read again each time: another request with this token may have got ahead during an await.
    const current = (): Offer => {
      const offer = offers.stillGranted(granted)
      if (!offer) throw invalidToken()
      this.#refuseUnlessDue(offer, order)
      order.spend(offer)
      return offer
    }
    const draft = await this.#draft(granted, order)
    if ('interval' in draft) return store.transaction(() => this.#defer(current(), order, draft))
    const signer = await signers.current(granted.tenant, 'credentials', draft.keyId)
    const { signings, notificationId } = store.transaction(() => this.#bind(current(), order, draft, signer))
    return { credentials: await Promise.all(signings.map((sign) => sign())), notificationId }
  }

  async #draft(granted: Offer, order: Order): Promise<Draft | Deferral> {
    const { offers } = this.#parts
    this.#refuseUnlessDue(granted, order)
    try {
      return await this.#sourceOf(granted).draft(granted, order.configurationId)
    } catch (error) {
      // A wallet that meets an error starts over from the offer, so its code must work again.
      const offer = offers.stillGranted(granted)
      if (offer && !offer.progress.issued && !offer.progress.deferred)
        offers.save({ ...offer, state: 'offered' })
      throw error
    }
  }

  #refuseUnlessDue(offer: Offer, { configurationId, holders }: Order): void {
    // The first answer may have been lost on the venue's Wi-Fi, so the same keys may ask again. No others may.
    const earlier = ownEntry(offer.progress.issued, configurationId)
    if (earlier && earlier.holders !== digestOf(holders)) throw invalidToken()
    const refusal = this.#sourceOf(offer).refusal(offer, configurationId)
    if (refusal) throw new ApiError(400, 'credential_request_denied', refusal)
  }

  #defer(offer: Offer, { configurationId, holders, format }: Order, { interval }: Deferral): Issuance {
    const { progress } = offer
    const waiting = ownEntry(progress.deferred, configurationId)
    if (waiting && digestOf(waiting.holders) === digestOf(holders))
      return { transactionId: waiting.transactionId, interval }
    const transactionId = newSecret()
    this.#parts.offers.save({
      ...offer,
      state: 'redeemed',
      progress: {
        ...progress,
        deferred: { ...progress.deferred, [configurationId]: { transactionId, holders, format } },
      },
      tokenExpiresAt: Math.floor(this.#parts.clock() + LONGEST_DEFERRAL),
    })
    return { transactionId, interval }
  }

  #bind(
    offer: Offer,
    { configurationId, holders, format }: Order,
    draft: Draft,
    signer: Signer,
  ): { signings: (() => Promise<Signed>)[]; notificationId?: string } {
    const { offers, ownLists, formats, clock } = this.#parts
    const { tenant, progress, terms } = offer
    const statusReferences: StatusReference[] =
      ownEntry(progress.issued, configurationId)?.statusReferences ?? []
    const signings = (holders.length > 0 ? holders : [undefined]).map((holder, copy) => {
      const { lifeTime, status: entry, ...statement } = draft.content(holder, format)
      const status = entry && (statusReferences[copy] ??= ownLists.allocate(tenant, signer, entry))
      return () =>
        formats.sign(tenant, signer, { ...statement, ...validity(clock(), lifeTime), holder, status })
    })
    const issued = { ...progress.issued, [configurationId]: { holders: digestOf(holders), statusReferences } }
    const wanted = progress.grant?.configurationIds ?? terms.configurationIds
    const spent: Offer = {
      ...offer,
      state: wanted.every((id) => Object.hasOwn(issued, id)) ? 'issued' : 'redeemed',
      progress: {
        ...progress,
        issued,
        deferred: progress.deferred && { ...progress.deferred, [configurationId]: undefined },
      },
    }
    offers.save(spent)
    return { signings, notificationId: this.#sourceOf(offer).issued?.(spent, configurationId) }
  }

  #sourceOf({ terms }: Offer): CredentialSource {
    return this.sources[terms.source]
  }
}

function digestOf(holders: JWK[]): string {
  return sha256(JSON.stringify(holders))
}

import type { JWK } from 'jose'
import { DAY, toSeconds } from '../../shared/base/clock.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { ownEntry } from '../base/json.ts'
import { newSecret } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { Formats } from '../credentials/formats.ts'
import type { Signer, Signers } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import type { Signed } from '../credentials/unsigned.ts'
import type { OwnStatusLists, StatusReference } from '../status/own-lists.ts'
import type { Storage } from '../store/storage.ts'
import { invalidToken } from './authorization/refusals.ts'
import { Nonces } from './nonces.ts'
import type { Offer, Offers, SourceName, Waiting } from './offers.ts'
import { invalidProof, type KeyProof, type Proof, verifyProof } from './proof.ts'
import type { CredentialSource, Deferral, Draft } from './source.ts'

/** There are no refresh tokens, so a wallet that has to wait keeps its access token for this long. */
export const MAX_DEFERRAL = 7 * DAY

interface Parts extends Storage {
  offers: Offers
  signers: Signers
  formats: Formats
  trust: Trust
  ownLists: OwnStatusLists
  sources: Record<SourceName, CredentialSource>
}

/** A wallet's request, in no dialect's words. */
export interface CredentialRequest {
  configurationId: string
  proofs: KeyProof[]
  /** The issuer identifier that the proofs must name. */
  audience: string
  /** Where a dialect has its own name for the format, or can take a pass only in another. */
  format?: string
  /** Kept with a deferred request, for the dialects in which a wallet does not name its key again. */
  encryption?: unknown
}

export type Issuance =
  { credentials: Signed[]; notificationId?: string } | { transactionId: string; interval: number }

/** `holders` is empty for a credential that is bound to no key. */
type Order = Omit<Waiting, 'transactionId'> & { configurationId: string }

/** What is left to do once the transaction is over. */
type Finish = () => Promise<Issuance>

function validity(now: number, lifeTime: number | undefined): { iat: number; exp?: number } {
  if (lifeTime === undefined) return { iat: backdated(now) }
  // `exp` counts from `iat`, so backdating takes at most a sixtieth of a short life.
  const iat = Math.max(backdated(now), toSeconds(now) - Math.floor(lifeTime / 60))
  return { iat, exp: iat + lifeTime }
}

/** Turns a granted offer into credentials. Each of its credentials is issued to one set of keys. */
export class Issuer {
  /** Emits how many credentials have just been signed. */
  readonly signed = new Signal<number>()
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
    return only(await this.requestAll(offer, [request]))
  }

  /** Each request is for another configuration. They may share a nonce, and succeed or fail together. */
  async requestAll(offer: Offer, requests: CredentialRequest[]): Promise<Issuance[]> {
    const orders: Order[] = []
    const nonces = new Set<string>()
    for (const request of requests) {
      const { configurationId, format, encryption } = request
      const proofs = await this.#verified(offer, request)
      for (const { nonce } of proofs) nonces.add(nonce)
      orders.push({ configurationId, holders: proofs.map(({ holder }) => holder), format, encryption })
    }
    const checkNonces = (): void => {
      if ([...nonces].every((nonce) => this.nonces.isLive(offer.tenant, nonce))) return
      throw new ApiError(400, 'invalid_nonce', 'The nonce has been used or has expired. Fetch a new one.')
    }
    checkNonces()
    return this.#fulfil(offer, orders, () => {
      checkNonces()
      nonces.forEach((nonce) => this.nonces.spend(nonce))
    })
  }

  /** For a holder whose key the caller has seen proved by other means. */
  async issueTo(offer: Offer, configurationId: string, holder: JWK): Promise<Issuance> {
    const isBound = this.#sourceOf(offer).shape(offer.tenant, configurationId)?.keyBinding ?? true
    const order = { configurationId, holders: isBound ? [holder] : [] }
    return only(await this.#fulfil(offer, [order], () => undefined))
  }

  /** The deferred request that a transaction id stands for. */
  waiting({ progress }: Offer, transactionId: string): Order {
    for (const [configurationId, waiting] of Object.entries(progress.deferred ?? {}))
      if (waiting?.transactionId === transactionId) return { ...waiting, configurationId }
    throw new ApiError(400, 'invalid_transaction_id', 'There is no such transaction, or it is finished.')
  }

  async poll(offer: Offer, transactionId: string): Promise<Issuance> {
    const waitingIn = (current: Offer): Order => this.waiting(current, transactionId)
    return only(await this.#fulfil(offer, [waitingIn(offer)], waitingIn))
  }

  notify(offer: Offer, notificationId: string, event: string): void {
    if (this.#sourceOf(offer).notified?.(offer, notificationId, event)) return
    throw new ApiError(400, 'invalid_notification_id', 'This token was given no such notification id.')
  }

  async #verified(offer: Offer, { configurationId, proofs, audience }: CredentialRequest): Promise<Proof[]> {
    const { tenant, progress, terms } = offer
    const granted = progress.grant?.configurationIds ?? terms.configurationIds
    const shape = granted.includes(configurationId) && this.#sourceOf(offer).shape(tenant, configurationId)
    if (!shape) {
      throw new ApiError(400, 'unknown_credential_configuration', `This offer is for ${granted.join(', ')}.`)
    }
    if (!shape.keyBinding) return []
    if (proofs.length === 0) throw invalidProof('is missing')
    const { clock, trust } = this.#parts
    const expected = { tenant, audience, now: clock() }
    // A wallet sends as many keys as the metadata allows. A pass is one credential all the same.
    return Promise.all(proofs.slice(0, shape.copies).map((proof) => verifyProof(proof, expected, trust)))
  }

  /** `spend` runs first in the transaction, and throws if what the orders rest on has been used meanwhile. */
  async #fulfil(granted: Offer, orders: Order[], spend: (offer: Offer) => void): Promise<Issuance[]> {
    const { store, signers, offers } = this.#parts
    const steps: ((offer: Offer) => Finish)[] = []
    for (const order of orders) {
      const draft = await this.#draft(granted, order)
      if ('interval' in draft) {
        steps.push((offer) => this.#defer(offer, order, draft))
        continue
      }
      const signer = await signers.current(granted.tenant, 'credentials', draft.keyId)
      steps.push((offer) => this.#bind(offer, order, draft, signer))
    }
    // Read again: another request with this token may have got ahead during an await, and each step writes.
    const current = (): Offer => {
      const offer = offers.stillGranted(granted)
      if (!offer) throw invalidToken()
      return offer
    }
    const finishes = store.transaction(() => {
      const offer = current()
      for (const order of orders) this.#refuseUnlessDue(offer, order)
      spend(offer)
      return steps.map((step, index) => step(index === 0 ? offer : current()))
    })
    return Promise.all(finishes.map((finish) => finish()))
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

  #defer(offer: Offer, order: Order, { interval }: Deferral): Finish {
    const { configurationId, holders, format, encryption } = order
    const { progress } = offer
    const waiting = ownEntry(progress.deferred, configurationId)
    const isAgain = waiting && digestOf(waiting.holders) === digestOf(holders)
    const transactionId = isAgain ? waiting.transactionId : newSecret()
    const finish: Finish = () => Promise.resolve({ transactionId, interval })
    if (isAgain && JSON.stringify(waiting.encryption) === JSON.stringify(encryption)) return finish
    this.#parts.offers.save({
      ...offer,
      state: 'redeemed',
      progress: {
        ...progress,
        deferred: { ...progress.deferred, [configurationId]: { transactionId, holders, format, encryption } },
      },
      tokenExpiresAt: isAgain ? offer.tokenExpiresAt : Math.floor(this.#parts.clock() + MAX_DEFERRAL),
    })
    return finish
  }

  #bind(offer: Offer, { configurationId, holders, format }: Order, draft: Draft, signer: Signer): Finish {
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
    const notificationId = this.#sourceOf(offer).issued?.(spent, configurationId)
    return async () => {
      const credentials = await Promise.all(signings.map((sign) => sign()))
      this.signed.emit(credentials.length)
      return { credentials, notificationId }
    }
  }

  #sourceOf({ terms }: Offer): CredentialSource {
    return this.sources[terms.source]
  }
}

function only([issuance]: Issuance[]): Issuance {
  if (!issuance) throw new Error('An order has no issuance')
  return issuance
}

function digestOf(holders: JWK[]): string {
  return sha256(JSON.stringify(holders))
}

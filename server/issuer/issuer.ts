import type { JWK } from 'jose'
import { ANY_ATTESTED_KEY, type KeyDemand, keyDemandOf } from '../../shared/issuer/key-demand.ts'
import { ApiError } from '../base/errors.ts'
import { Signal } from '../base/signal.ts'
import { keyName } from '../credentials/public-key.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import { verifyAttestedProof } from './attested-proof.ts'
import type { Configurations } from './configurations/configurations.ts'
import { fulfil, type FulfilParts, type Issuance, type Order, refusalOf } from './fulfil.ts'
import { Nonces } from './nonces.ts'
import type { Offer, SourceName } from './offers.ts'
import { invalidProof, type KeyProof, type Proof, verifyProof } from './proof.ts'
import type { CredentialSource } from './source.ts'

export type { Issuance }

interface Parts extends FulfilParts {
  trust: Trust
  configurations: Configurations
}

/** A wallet's request, independent of its dialect. */
export interface CredentialRequest {
  configurationId: string
  proofs: KeyProof[]
  /** The issuer identifier that the proofs must name. */
  audience: string
  /** That identifier asks for attested keys, whatever the credential. */
  attests?: boolean
  /** A dialect sets this if it has its own name for the format, or can take a pass only in another format. */
  format?: string
  /** Kept with a deferred request, for the dialects in which a wallet does not name its key again. */
  encryption?: unknown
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
    const refusals = offer.terms.configurationIds.map((id) => refusalOf(this.#parts, offer, id))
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

  /** Issues to a holder whose key the caller has already verified. */
  async issueTo(offer: Offer, configurationId: string, holder: JWK): Promise<Issuance> {
    if (this.#demandOf(offer, configurationId)) throw invalidProof('needs a key attestation')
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

  async #verified(
    offer: Offer,
    { configurationId, proofs, audience, attests }: CredentialRequest,
  ): Promise<Proof[]> {
    const { tenant, progress, terms } = offer
    const granted = progress.grant?.configurationIds ?? terms.configurationIds
    const shape = granted.includes(configurationId) && this.#sourceOf(offer).shape(tenant, configurationId)
    if (!shape) {
      throw new ApiError(400, 'unknown_credential_configuration', `This offer is for ${granted.join(', ')}.`)
    }
    if (!shape.keyBinding) return []
    if (proofs.length === 0) throw invalidProof('is missing')
    const { clock, trust, configurations } = this.#parts
    const expected = { tenant, audience, now: clock() }
    // A wallet sends as many keys as the metadata allows. A pass is one credential all the same.
    const used = proofs.slice(0, shape.copies)
    const demand = this.#demandOf(offer, configurationId)
    if (!demand && !attests) return Promise.all(used.map((proof) => verifyProof(proof, expected, trust)))

    const { walletProviders } = configurations.issuance(tenant)
    // Anyone can sign an attestation, so a credential's own demand is met only by a provider that the venue names.
    const providers = demand || walletProviders.length > 0 ? walletProviders : 'any'
    const byKey = new Map<unknown, Proof>()
    for (const proof of used) {
      if (byKey.size >= shape.copies) break
      const attested = await verifyAttestedProof(proof, {
        ...expected,
        demand: demand ?? ANY_ATTESTED_KEY,
        providers,
      })
      for (const one of attested) byKey.set(keyName(one.holder), one)
    }
    return [...byKey.values()].slice(0, shape.copies)
  }

  #demandOf({ tenant, terms }: Offer, configurationId: string): KeyDemand | undefined {
    if (terms.source === 'pass') return undefined
    return keyDemandOf(this.#parts.configurations.credentials.find(tenant, configurationId)?.config)
  }

  async #fulfil(offer: Offer, orders: Order[], spend: (offer: Offer) => void): Promise<Issuance[]> {
    const issuances = await fulfil(this.#parts, offer, orders, spend)
    for (const one of issuances) if ('credentials' in one) this.signed.emit(one.credentials.length)
    return issuances
  }

  #sourceOf({ terms }: Offer): CredentialSource {
    return this.sources[terms.source]
  }
}

function only([issuance]: Issuance[]): Issuance {
  if (!issuance) throw new Error('An order has no issuance')
  return issuance
}

import { OfferRequest } from '../../shared/issuer/exchanges.ts'
import { ApiError } from '../base/errors.ts'
import type { Signed } from '../credentials/unsigned.ts'
import type { Configurations } from '../issuer/configurations/configurations.ts'
import type { Offering } from '../issuer/configured/offering.ts'
import type { CredentialRequest, Issuer } from '../issuer/issuer.ts'
import type { Offer, Offers } from '../issuer/offers.ts'
import { passConfigurationId } from '../passes/pass-credential.ts'
import type { PassStates } from '../passes/pass-states.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Application } from './ledger.ts'

interface Parts extends Storage {
  offers: Offers
  offering: Offering
  issuer: Issuer
  configurations: Configurations
  passStates: PassStates
}

type Asked = Omit<CredentialRequest, 'configurationId'>

function collected(): ApiError {
  return new ApiError(409, 'already_collected', 'This has been handed out before. Please ask at the desk.')
}

/** Issues what was approved, through an offer whose code is never given out. */
export class Handover {
  readonly #parts: Parts
  /** Kept by subject, and for longer than the session, so that no kiosk hands out a revoked credential again. */
  readonly #sessions: Records<{ id: string; session: string; issued: boolean }>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#sessions = new Records(parts, 'application-session')
  }

  async pass(tenant: string, { subject }: Application, eventId: string, asked: Asked): Promise<Signed> {
    const { offers, passStates } = this.#parts
    const { generation, inWallet } = passStates.get(tenant, subject)
    const earlier = offers.ofSubject(tenant, subject)
    // A reissue is for a lost phone, so that phone's key must not fetch the new pass.
    if (generation > 0 || (inWallet && !earlier)) throw collected()
    const configurationId = passConfigurationId(eventId)
    const offer = earlier?.progress.issued ? earlier : offers.create(tenant, subject, configurationId)
    return this.#issue(offer, { ...asked, configurationId })
  }

  async credential(tenant: string, application: Application, id: string, asked: Asked): Promise<Signed> {
    const { offers, offering, configurations } = this.#parts
    const { subject, outcome } = application
    if (!configurations.credentials.get(tenant, id).keyBinding)
      throw new ApiError(400, 'credential_request_denied', 'This credential is no longer bound to a key.')
    const known = this.#sessions.find(tenant, subject)
    let offer = known && offers.ofSubject(tenant, known.session)
    if (!offer) {
      if (known?.issued) throw collected()
      const values = { [id]: outcome.claims ?? {} }
      const request = OfferRequest.parse({ response_type: 'uri', credentialConfigurationIds: [id], values })
      offer = (await offering.offer(tenant, request)).offer
      this.#sessions.save(tenant, { id: subject, session: offer.subject, issued: false })
    }
    const credential = await this.#issue(offer, { ...asked, configurationId: id })
    if (!known?.issued) this.#sessions.save(tenant, { id: subject, session: offer.subject, issued: true })
    return credential
  }

  async #issue(offer: Offer, request: CredentialRequest): Promise<Signed> {
    const { offers, issuer } = this.#parts
    if (!offers.stillGranted(offer)) offers.redeem(offer)
    const granted = offers.ofSubject(offer.tenant, offer.subject)
    if (!granted) throw collected()
    const issuance = await issuer.request(granted, request).catch((error: unknown) => {
      throw error instanceof ApiError && error.code === 'invalid_token' ? collected() : error
    })
    const credential = 'credentials' in issuance ? issuance.credentials[0] : undefined
    if (!credential) throw new ApiError(503, 'temporarily_unavailable', 'The credential is not ready yet.')
    return credential
  }
}

import type { JWK } from 'jose'
import { z } from 'zod'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { issueSdJwtVc } from '../credentials/sd-jwt/issue.ts'
import type { Signer, Signers } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import type { OwnStatusLists, StatusReference } from '../status/own-lists.ts'
import type { Storage } from '../store/storage.ts'
import { Nonces } from './nonces.ts'
import type { Issued, Offer, Offers } from './offers.ts'
import { invalidProof, verifyProof } from './proof.ts'
import type { CredentialContent, CredentialSource } from './source.ts'

const CredentialRequest = z.object({
  credential_configuration_id: z.string(),
  proofs: z.unknown().optional(),
})
const OneProof = z.object({ jwt: z.tuple([z.string()]) })

interface Parts extends Storage {
  offers: Offers
  signers: Signers
  ownLists: OwnStatusLists
  source: CredentialSource
}

function invalidToken(): ApiError {
  return new ApiError(401, 'invalid_token', 'The access token is missing, used or expired.', {
    'www-authenticate': 'Bearer error="invalid_token"',
  })
}

/** OID4VCI 1.0, pre-authorized. An offer yields one credential, bound to one key. */
export class Issuer {
  readonly nonces: Nonces
  readonly source: CredentialSource
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    this.source = parts.source
    this.nonces = new Nonces(parts.clock)
  }

  accessToken(tenant: string, code: string): string {
    const { offers } = this.#parts
    const offer = offers.byCode(tenant, code)
    if (offer?.state !== 'offered') {
      throw new ApiError(400, 'invalid_grant', 'This offer has been taken or withdrawn. Ask for a new one.')
    }
    const refusal = this.source.refusal(tenant, offer.subject)
    if (refusal) throw new ApiError(400, 'invalid_grant', refusal)
    return offers.redeem(offer)
  }

  async credential(tenant: string, accessToken: string, body: unknown): Promise<string> {
    const { store, clock, signers } = this.#parts
    const proof = this.#proofIn(body, this.#offerOf(tenant, accessToken))
    const signer = await signers.current(tenant, 'credentials')
    const { holder, nonce } = await verifyProof(proof, signer.issuer, clock())
    if (!this.nonces.spend(tenant, nonce)) {
      throw new ApiError(400, 'invalid_nonce', 'The nonce has been used or has expired. Fetch a new one.')
    }
    // Looked up again: a second request with this token may have won while the proof was checked.
    const { content, statusReference } = store.transaction(() =>
      this.#bind(this.#offerOf(tenant, accessToken), signer, holder),
    )
    const claims = {
      ...content.claims,
      iss: signer.issuer,
      iat: backdated(clock()),
      cnf: { jwk: holder },
      status: { status_list: statusReference },
    }
    return issueSdJwtVc(signer, claims, content.disclosureFrame)
  }

  #bind(
    offer: Offer,
    signer: Signer,
    holder: JWK,
  ): { content: CredentialContent; statusReference: StatusReference } {
    const { offers, ownLists } = this.#parts
    const { tenant, subject } = offer
    const holderDigest = sha256(JSON.stringify(holder))
    // The first answer may have been lost on the venue's Wi-Fi, so the same key may ask again. No other may.
    const earlier = offer.issued ? (JSON.parse(offer.issued) as Issued) : undefined
    if (earlier && earlier.holder !== holderDigest) throw invalidToken()
    const refusal = this.source.refusal(tenant, subject)
    if (refusal) throw new ApiError(400, 'credential_request_denied', refusal)
    const content = this.source.issue(tenant, subject, holder)
    const statusReference =
      earlier?.statusReference ?? ownLists.allocate(tenant, signer, content.statusSubject)
    offers.markIssued(offer, { holder: holderDigest, statusReference })
    return { content, statusReference }
  }

  #offerOf(tenant: string, accessToken: string): Offer {
    const offer = this.#parts.offers.byAccessToken(tenant, accessToken)
    if (!offer) throw invalidToken()
    return offer
  }

  #proofIn(body: unknown, offer: Offer): string {
    const request = CredentialRequest.safeParse(body).data
    if (!request)
      throw new ApiError(400, 'invalid_credential_request', 'credential_configuration_id is missing.')
    if (request.credential_configuration_id !== offer.configuration_id) {
      throw new ApiError(
        400,
        'unknown_credential_configuration',
        `This offer is for ${offer.configuration_id}.`,
      )
    }
    const proofs = OneProof.safeParse(request.proofs).data
    if (!proofs) throw invalidProof('must be the one entry of proofs.jwt')
    return proofs.jwt[0]
  }
}

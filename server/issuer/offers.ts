import type { OfferLinks } from '../../shared/passes.ts'
import { type Clock, MINUTE } from '../base/clock.ts'
import { sameSecret, sha256 } from '../base/digest.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { newId, newSecret } from '../base/random.ts'
import type { StatusReference } from '../status/own-lists.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

export const PRE_AUTHORIZED_CODE = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'
export const ACCESS_TOKEN_LIFETIME = 10 * MINUTE

export interface Offer {
  id: string
  tenant: string
  subject: string
  configuration_id: string
  code: string
  /** `offered` until the code is spent, then `redeemed` until the credential is `issued`. */
  state: 'offered' | 'redeemed' | 'issued'
  token_hash: string | null
  token_expires_at: number | null
  /** JSON of what was `Issued`. */
  issued: string | null
}

export interface Issued {
  /** A digest of the key that the credential is bound to. */
  holder: string
  statusReference: StatusReference
}

// Codes and tokens begin with their offer's id, so that they need no index.
function secretFor(id: string): string {
  return `${id}.${newSecret()}`
}

export class Offers {
  readonly #store: Store
  readonly #clock: Clock
  readonly #publicUrl: PublicUrl

  constructor({ store, clock }: Storage, publicUrl: PublicUrl) {
    this.#store = store
    this.#clock = clock
    this.#publicUrl = publicUrl
  }

  /** A subject has one open offer at most: this ends the last. */
  create(tenant: string, subject: string, configurationId: string): void {
    const id = newId()
    this.#store.transaction(() => {
      this.withdraw(tenant, subject)
      this.#store.run(
        "INSERT INTO offers (id, tenant, subject, configuration_id, code, state) VALUES (?, ?, ?, ?, ?, 'offered')",
        id,
        tenant,
        subject,
        configurationId,
        secretFor(id),
      )
    })
  }

  withdraw(tenant: string, subject: string): void {
    this.#store.run('DELETE FROM offers WHERE subject = ? AND tenant = ? ', subject, tenant)
  }

  /** The links to a subject's offer, while its code is unspent. */
  links(tenant: string, subject: string): OfferLinks | undefined {
    const offer = this.#store.get<Offer>(
      "SELECT * FROM offers WHERE subject = ? AND tenant = ? AND state = 'offered'",
      subject,
      tenant,
    )
    if (!offer) return undefined
    // By reference for the web wallet, since that link is held out as a QR code and should be coarse.
    const reference = `${tenantUrl(this.#publicUrl, tenant)}/vci/offers/${offer.code}`
    return {
      offerUri: `openid-credential-offer://?credential_offer=${encodeURIComponent(JSON.stringify(this.document(offer)))}`,
      walletUrl: `${this.#publicUrl()}/wallet/credential_offer?credential_offer_uri=${encodeURIComponent(reference)}`,
    }
  }

  isBeingTaken(tenant: string, subject: string): boolean {
    const sql =
      "SELECT 1 FROM offers WHERE subject = ? AND tenant = ? AND state = 'redeemed' AND token_expires_at > ?"
    return this.#store.get(sql, subject, tenant, this.#clock()) !== undefined
  }

  document(offer: Offer): JsonObject {
    return {
      credential_issuer: tenantUrl(this.#publicUrl, offer.tenant),
      credential_configuration_ids: [offer.configuration_id],
      grants: { [PRE_AUTHORIZED_CODE]: { 'pre-authorized_code': offer.code } },
    }
  }

  byCode(tenant: string, code: string): Offer | undefined {
    const offer = this.#named(tenant, code)
    return offer && sameSecret(code, offer.code) ? offer : undefined
  }

  /** Spends the code, and returns the access token. */
  redeem({ id }: Offer): string {
    const token = secretFor(id)
    this.#store.run(
      "UPDATE offers SET state = 'redeemed', token_hash = ?, token_expires_at = ? WHERE id = ?",
      sha256(token),
      this.#clock() + ACCESS_TOKEN_LIFETIME,
      id,
    )
    return token
  }

  byAccessToken(tenant: string, token: string): Offer | undefined {
    const offer = this.#named(tenant, token)
    const live = offer && (offer.token_expires_at ?? 0) > this.#clock()
    return live && offer.token_hash === sha256(token) ? offer : undefined
  }

  markIssued({ id }: Offer, issued: Issued): void {
    this.#store.run("UPDATE offers SET state = 'issued', issued = ? WHERE id = ?", JSON.stringify(issued), id)
  }

  #named(tenant: string, secret: string): Offer | undefined {
    const [id = ''] = secret.split('.', 1)
    return this.#store.get('SELECT * FROM offers WHERE id = ? AND tenant = ?', id, tenant)
  }
}

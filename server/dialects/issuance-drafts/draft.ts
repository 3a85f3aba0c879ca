import type { ErrorCode } from '../../../shared/api/errors.ts'
import type { Clock } from '../../../shared/base/clock.ts'
import type { OfferRequest } from '../../../shared/issuer/exchanges.ts'
import type { IssuanceConfig } from '../../../shared/issuer/issuance.ts'
import type { IssuanceDraftId } from '../../../shared/issuer/offer-dialects.ts'
import { type PublicUrl, tenantUrl } from '../../base/http.ts'
import type { JsonObject } from '../../base/json.ts'
import type { Outbound } from '../../base/outbound.ts'
import type { Signers } from '../../credentials/signers.ts'
import type { Exchanges } from '../../exchanges/exchanges.ts'
import type { Authorization } from '../../issuer/authorization/authorization.ts'
import type { CatalogueParts } from '../../issuer/catalogue.ts'
import type { Issuance } from '../../issuer/issuer.ts'
import type { Offers } from '../../issuer/offers.ts'
import type { Presentations } from '../../verifier/service/presentations.ts'

/** A kind of credential, with what both drafts say of it. */
export interface Entry {
  id: string
  format: string
  keyBinding: boolean
  /** An SD-JWT has this, and a W3C credential `definition`. */
  vct?: string
  definition?: { type: string[]; '@context'?: unknown[] }
  display: JsonObject[]
  /** The claims' descriptions, by name. */
  claims?: JsonObject
  /** The members that both drafts spell alike. */
  common: JsonObject
}

/** The parts in which one draft of OID4VCI differs from the others. */
export interface IssuanceDraft {
  /** The offer's `dialect`, and the last segment of the issuer identifier. */
  id: IssuanceDraftId
  passFormat: string
  /** Its names for the error codes of 1.0. */
  errors: Record<string, ErrorCode>
  /** Whether a token response names the credentials that were asked for by `authorization_details`. */
  hasCredentialIdentifiers: boolean
  hasSignedMetadata: boolean
  deferredStatus: number
  problemWith?(request: OfferRequest, settings: IssuanceConfig): string | undefined
  /** Translates the offer of 1.0. */
  offer(current: JsonObject): JsonObject
  /** Translates the metadata of 1.0. */
  metadata(issuer: string, current: JsonObject, entries: Entry[]): JsonObject
  txCodeIn(parameters: { tx_code?: string; user_pin?: string }): string | undefined
  answer(issuance: Issuance, asked: { format: string; accessToken: string }): JsonObject
  /** Reads which transaction a call of the deferred endpoint asks for, given the token in its header. */
  pollIn(token: string, body: JsonObject): { accessToken: string; transactionId: unknown }
}

export interface DraftParts extends CatalogueParts {
  clock: Clock
  publicUrl: PublicUrl
  offers: Offers
  signers: Signers
  exchanges: Exchanges
  authorization: Authorization
  presentations: Presentations
  outbound: Outbound
}

export interface Served extends DraftParts {
  draft: IssuanceDraft
}

export function identifierOf({ publicUrl, draft }: Served, tenant: string): string {
  return `${tenantUrl(publicUrl, tenant)}/${draft.id}`
}

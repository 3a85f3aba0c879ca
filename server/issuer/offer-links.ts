import { type LinkChoice, OFFER_SCHEMES } from '../../shared/issuer/offer-dialects.ts'
import { notFound } from '../base/errors.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import type { Configurations } from './configurations/configurations.ts'
import { DEFAULT_IDENTIFIER, issuerAt } from './identifier.ts'
import { grantCode, type Offer, type Offers, PRE_AUTHORIZED_CODE } from './offers.ts'

export interface LinkParts {
  publicUrl: PublicUrl
  configurations: Configurations
}

function grantsOf(offer: Offer, authorizationServer?: string): JsonObject {
  const { flow, txCode } = offer.terms
  const code = grantCode(offer)
  if (flow === 'authorization_code')
    return { authorization_code: { issuer_state: code, authorization_server: authorizationServer } }
  const { digest, ...asked } = txCode ?? {}
  return {
    [PRE_AUTHORIZED_CODE]: {
      'pre-authorized_code': code,
      tx_code: txCode && asked,
      authorization_server: authorizationServer,
    },
  }
}

/** `issuer` is the identifier of the dialect. */
export function offerDocument(
  { publicUrl, configurations }: LinkParts,
  offer: Offer,
  issuer = tenantUrl(publicUrl, offer.tenant),
): JsonObject {
  // Where the metadata lists several authorization servers, Credo refuses an offer that names none.
  const own = configurations.issuance(offer.tenant).authServers.length > 0 ? issuer : undefined
  return {
    credential_issuer: issuer,
    credential_configuration_ids: offer.terms.configurationIds,
    grants: grantsOf(offer, offer.terms.authorizationServer ?? own),
  }
}

/** Reading an offer never spends it. */
export function offerToRead(offers: Offers, tenant: string, code: string): Offer {
  const offer = offers.byCode(tenant, code)
  if (!offer || offer.state === 'issued') throw notFound('offer')
  return offer
}

export function linkTo(
  document: JsonObject,
  url: string,
  { by, scheme }: Omit<LinkChoice, 'dialect'>,
): string {
  const query =
    by === 'value' ? `credential_offer=${encodeURIComponent(JSON.stringify(document))}` : referenceTo(url)
  return `${OFFER_SCHEMES[scheme ?? 'openid-credential-offer']}?${query}`
}

function referenceTo(url: string): string {
  return `credential_offer_uri=${encodeURIComponent(url)}`
}

function offerUrl(publicUrl: PublicUrl, { tenant, code }: Offer, { config } = DEFAULT_IDENTIFIER): string {
  return `${issuerAt(publicUrl, tenant, config)}/vci/offers/${code}`
}

export function currentDialect(
  parts: LinkParts,
  identifier = DEFAULT_IDENTIFIER,
): {
  takesPasses: true
  hasSchemes: true
  document(offer: Offer): JsonObject
  link(offer: Offer, choice: LinkChoice): string
} {
  const document = (offer: Offer): JsonObject =>
    offerDocument(parts, offer, issuerAt(parts.publicUrl, offer.tenant, identifier.config))
  return {
    takesPasses: true,
    hasSchemes: true,
    document,
    link: (offer, choice) => linkTo(document(offer), offerUrl(parts.publicUrl, offer, identifier), choice),
  }
}

/** The link refers to the offer and does not hold it, so that its QR code stays easy to scan. */
export function webWalletUrl(parts: { publicUrl: PublicUrl; walletOrigin: PublicUrl }, offer: Offer): string {
  return `${parts.walletOrigin()}/wallet/credential_offer?${referenceTo(offerUrl(parts.publicUrl, offer))}`
}

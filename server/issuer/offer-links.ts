import type { OfferLinks } from '../../shared/passes.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { type Offer, PRE_AUTHORIZED_CODE } from './offers.ts'

const SCHEME = 'openid-credential-offer://'

function grantsOf({ code, terms: { flow, txCode, authorizationServer } }: Offer): JsonObject {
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

export function offerDocument(publicUrl: PublicUrl, offer: Offer): JsonObject {
  return {
    credential_issuer: tenantUrl(publicUrl, offer.tenant),
    credential_configuration_ids: offer.terms.configurationIds,
    grants: grantsOf(offer),
  }
}

export function offerLinks(
  publicUrl: PublicUrl,
  offer: Offer,
  by: 'value' | 'reference' = 'value',
): OfferLinks {
  const url = `${tenantUrl(publicUrl, offer.tenant)}/vci/offers/${offer.code}`
  const reference = `credential_offer_uri=${encodeURIComponent(url)}`
  const value = (): string =>
    `credential_offer=${encodeURIComponent(JSON.stringify(offerDocument(publicUrl, offer)))}`
  return {
    offerUri: `${SCHEME}?${by === 'value' ? value() : reference}`,
    // By reference for the web wallet, since that link is held out as a QR code and should be coarse.
    walletUrl: `${publicUrl()}/wallet/credential_offer?${reference}`,
  }
}

import type { OfferLinks } from '../../shared/passes.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import type { Configurations } from './configurations/configurations.ts'
import { type Offer, PRE_AUTHORIZED_CODE } from './offers.ts'

const SCHEME = 'openid-credential-offer://'

interface Parts {
  publicUrl: PublicUrl
  configurations: Configurations
}

function grantsOf({ code, terms: { flow, txCode } }: Offer, authorizationServer?: string): JsonObject {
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

export function offerDocument({ publicUrl, configurations }: Parts, offer: Offer): JsonObject {
  const issuer = tenantUrl(publicUrl, offer.tenant)
  // Where the metadata lists several authorization servers, Credo refuses an offer that names none.
  const own = configurations.issuance(offer.tenant).authServers.length > 0 ? issuer : undefined
  return {
    credential_issuer: issuer,
    credential_configuration_ids: offer.terms.configurationIds,
    grants: grantsOf(offer, offer.terms.authorizationServer ?? own),
  }
}

export function offerLinks(
  parts: Parts & { walletOrigin: PublicUrl },
  offer: Offer,
  by: 'value' | 'reference' = 'value',
): OfferLinks {
  const { publicUrl } = parts
  const url = `${tenantUrl(publicUrl, offer.tenant)}/vci/offers/${offer.code}`
  const reference = `credential_offer_uri=${encodeURIComponent(url)}`
  const value = (): string =>
    `credential_offer=${encodeURIComponent(JSON.stringify(offerDocument(parts, offer)))}`
  return {
    offerUri: `${SCHEME}?${by === 'value' ? value() : reference}`,
    // By reference for the web wallet, since that link is held out as a QR code and should be coarse.
    walletUrl: `${parts.walletOrigin()}/wallet/credential_offer?${reference}`,
  }
}

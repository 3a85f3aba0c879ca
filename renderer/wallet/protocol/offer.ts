import { digest } from '../crypto/encoding.ts'
import { orFail, WalletError } from '../errors.ts'
import { requiredTextAt, textAt, valueAt } from '../json.ts'
import { ownUrl, send, successful } from './http.ts'

export const PRE_AUTHORIZED_GRANT = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'

export interface OfferLink {
  /** Recognises the link again without holding its secret. */
  id: string
  parameter: 'credential_offer' | 'credential_offer_uri'
  value: string
  appLink: string
}

/** An offer, with what the issuer's metadata adds to it. */
export interface Offer {
  id: string
  issuer: string
  configurationId: string
  code: string
  event: string
  venue: string
  endpoints: { token: string; nonce: string; credential: string }
}

export function parseOfferLink(query: URLSearchParams): OfferLink {
  const parameter = query.has('credential_offer') ? 'credential_offer' : 'credential_offer_uri'
  const value = query.get(parameter)
  if (!value) throw new WalletError('bad_link')
  const appLink = `openid-credential-offer://?${parameter}=${encodeURIComponent(value)}`
  return { id: digest(value), parameter, value, appLink }
}

/** Only reads: the offer can still be taken afterwards. */
export async function resolveOffer(link: OfferLink): Promise<Offer> {
  const offer = await readOffer(link)
  const terms = orFail('bad_link', () => ({
    issuer: requiredTextAt(offer, 'credential_issuer'),
    configurationId: requiredTextAt(offer, 'credential_configuration_ids', 0),
    code: requiredTextAt(offer, 'grants', PRE_AUTHORIZED_GRANT, 'pre-authorized_code'),
  }))
  const [issuer, oauth] = await Promise.all([
    readMetadata(terms.issuer, 'openid-credential-issuer'),
    readMetadata(terms.issuer, 'oauth-authorization-server'),
  ])
  const configuration = valueAt(issuer, 'credential_configurations_supported', terms.configurationId)
  if (!configuration) throw new WalletError('offer_gone')
  return {
    id: link.id,
    ...terms,
    event: textAt(configuration, 'credential_metadata', 'display', 0, 'name') ?? terms.configurationId,
    venue: textAt(issuer, 'display', 0, 'name') ?? location.host,
    endpoints: {
      token: requiredTextAt(oauth, 'token_endpoint'),
      nonce: requiredTextAt(issuer, 'nonce_endpoint'),
      credential: requiredTextAt(issuer, 'credential_endpoint'),
    },
  }
}

async function readOffer({ parameter, value }: OfferLink): Promise<unknown> {
  if (parameter === 'credential_offer') return orFail('bad_link', () => JSON.parse(value))
  const answer = await send(value)
  if (answer.status === 404 || answer.error === 'invalid_grant') throw new WalletError('offer_gone')
  return successful(answer).json
}

async function readMetadata(issuer: string, document: string): Promise<unknown> {
  const { origin, pathname } = ownUrl(issuer)
  const answer = await send(`${origin}/.well-known/${document}${pathname}`)
  if (answer.status === 404) throw new WalletError('bad_link')
  return successful(answer).json
}

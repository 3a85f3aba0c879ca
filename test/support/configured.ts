import { decodeSdJwtSync, getClaimsSync } from '@sd-jwt/core'
import { decodeJwt } from 'jose'
import { hasher } from '../../server/credentials/sd-jwt/library.ts'
import { TokenStatusList } from '../../server/status/token-status-list.ts'
import { apiOf } from './api.ts'
import { newHolder, readOffer } from './plain-wallet.ts'

export function configure({ api }, id = 'member', more = {}) {
  return api.post('/issuer-management/credentials', {
    id,
    config: { format: 'dc+sd-jwt', vct: `urn:example:${id}`, display: [{ name: 'Member card' }] },
    claims: { level: 'static' },
    statusManagement: true,
    ...more,
  })
}

export function offerOf({ api }, more = {}) {
  return api.post('/issuer-management/offer', {
    response_type: 'uri',
    credentialConfigurationIds: ['member'],
    ...more,
  })
}

/** An offer whose code is spent, and ways to ask for its credentials. */
export async function redeem({ uri }, form = {}) {
  const offer = readOffer(uri)
  const token = (await offer.token(form)).body.access_token
  const holder = await newHolder()
  return {
    ...offer,
    holder,
    request: async (body = {}) => offer.credential(token, await offer.proof(holder), body),
    post: (path, body, headers?) =>
      apiOf(offer.issuer, token).call('POST', `${offer.issuer}/vci/${path}`, body, headers),
  }
}

export function claimsIn({ body }, index = 0) {
  const { jwt, disclosures } = decodeSdJwtSync(body.credentials[index].credential, hasher)
  return getClaimsSync(jwt.payload, disclosures, hasher)
}

export async function issuedClaims(kiosk, more = {}) {
  const offer = await offerOf(kiosk, more)
  return { session: offer.session, claims: claimsIn(await (await redeem(offer)).request()) }
}

export async function publishedStatus({ status: { status_list } }) {
  const { status_list: encoded } = decodeJwt(await apiOf(status_list.uri).get(status_list.uri))
  return (await TokenStatusList.decode(encoded, 1e7)).get(status_list.idx)
}

import type { HolderKey } from '../crypto/holder-key.ts'
import { signJwt, verifyJwt } from '../crypto/jws.ts'
import { orFail, WalletError } from '../errors.ts'
import { type JsonObject, requiredTextAt, textAt } from '../json.ts'
import { kioskSeconds } from './clock.ts'
import { type Answer, postForm, send, successful } from './http.ts'
import { type Offer, PRE_AUTHORIZED_GRANT } from './offer.ts'
import { parseSdJwt, SD_JWT_FORMAT } from './sd-jwt.ts'

const NONCE_TRIES = 3
/** The access token has run out, or the issuer will not give this pass any more. */
const FINAL_ERRORS = ['invalid_token', 'invalid_grant', 'credential_request_denied']

/** Spends the offer. */
export async function requestAccessToken(offer: Offer): Promise<string> {
  const answer = await postForm(offer.endpoints.token, {
    grant_type: PRE_AUTHORIZED_GRANT,
    'pre-authorized_code': offer.code,
  })
  if (answer.error === 'invalid_grant') throw new WalletError('offer_gone')
  return requiredTextAt(successful(answer).json, 'access_token')
}

export async function requestCredential(offer: Offer, key: HolderKey, accessToken: string): Promise<string> {
  let answer = await askWithFreshNonce(offer, key, accessToken)
  for (let tries = 1; tries < NONCE_TRIES && answer.error === 'invalid_nonce'; tries++) {
    answer = await askWithFreshNonce(offer, key, accessToken)
  }
  if (answer.status === 401 || FINAL_ERRORS.includes(answer.error ?? '')) throw new WalletError('offer_gone')
  return requiredTextAt(successful(answer).json, 'credentials', 0, 'credential')
}

/** The claims of a credential that is intact and bound to `key`. */
export function checkCredential(credential: string, { publicJwk }: HolderKey): JsonObject {
  return orFail('bad_pass', () => {
    const { jwt, claims } = parseSdJwt(credential)
    const { payload } = verifyJwt(jwt, SD_JWT_FORMAT)
    const bound = Object.entries(publicJwk).every(
      ([name, value]) => textAt(payload, 'cnf', 'jwk', name) === value,
    )
    if (!bound) throw new Error('The credential is bound to another key')
    return claims
  })
}

async function askWithFreshNonce(offer: Offer, key: HolderKey, accessToken: string): Promise<Answer> {
  const { json } = successful(await send(offer.endpoints.nonce, { method: 'POST' }))
  const proof = await signJwt(
    key,
    { typ: 'openid4vci-proof+jwt', jwk: key.publicJwk },
    { aud: offer.issuer, iat: kioskSeconds(), nonce: requiredTextAt(json, 'c_nonce') },
  )
  return send(offer.endpoints.credential, {
    method: 'POST',
    headers: { authorization: `Bearer ${accessToken}`, 'content-type': 'application/json' },
    body: JSON.stringify({ credential_configuration_id: offer.configurationId, proofs: { jwt: [proof] } }),
  })
}

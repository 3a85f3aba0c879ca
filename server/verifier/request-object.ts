import type { JWK } from 'jose'
import { toSeconds } from '../../shared/base/clock.ts'
import type { DcqlQuery } from '../../shared/verifier/dcql.ts'
import type { VerifierInfo } from '../../shared/verifier/presentations.ts'
import { type Purpose, PURPOSE_FIELD } from '../../shared/verifier/purpose.ts'
import { sha256 } from '../base/digest.ts'
import { SIGNATURE_ALGORITHMS } from '../credentials/public-key.ts'
import { SD_JWT_VC } from '../credentials/sd-jwt/issue.ts'
import { signAs, type Signer } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'

import { CONTENT_ENCRYPTIONS, KEY_AGREEMENT } from './response.ts'

export const REQUEST_OBJECT_TYPE = 'oauth-authz-req+jwt'

export function clientIdOf({ x5c: [leaf] }: Signer): string {
  return `x509_hash:${sha256(Buffer.from(leaf, 'base64'))}`
}

/** The query string that leads a wallet to the request at `path`. */
export function linkParameters(signer: Signer, path: string, method?: 'get' | 'post'): string {
  return new URLSearchParams({
    client_id: clientIdOf(signer),
    request_uri: `${signer.issuer}/oid4vp/request/${path}`,
    ...(method === 'post' && { request_uri_method: method }),
  }).toString()
}

export function signRequestObject(
  challenge: {
    signer: Signer
    clientName: string
    purpose?: Purpose
    query: DcqlQuery
    verifierInfo?: VerifierInfo[]
    expiresAt: number
  },
  request: { state: string; nonce: string; walletNonce?: string; encryptionKey: JWK },
  now: number,
): Promise<string> {
  const { kty, crv, x, y } = request.encryptionKey
  return signAs(challenge.signer, REQUEST_OBJECT_TYPE, {
    aud: 'https://self-issued.me/v2',
    iat: backdated(now),
    exp: toSeconds(challenge.expiresAt) + 1,
    client_id: clientIdOf(challenge.signer),
    response_type: 'vp_token',
    response_mode: 'direct_post.jwt',
    response_uri: `${challenge.signer.issuer}/oid4vp/response`,
    state: request.state,
    nonce: request.nonce,
    wallet_nonce: request.walletNonce,
    dcql_query: challenge.query,
    verifier_info: challenge.verifierInfo?.length ? challenge.verifierInfo : undefined,
    client_metadata: {
      client_name: challenge.clientName,
      [PURPOSE_FIELD]: challenge.purpose,
      jwks: { keys: [{ kty, crv, x, y, kid: request.state, use: 'enc', alg: KEY_AGREEMENT }] },
      encrypted_response_enc_values_supported: CONTENT_ENCRYPTIONS,
      vp_formats_supported: {
        [SD_JWT_VC]: { 'sd-jwt_alg_values': SIGNATURE_ALGORITHMS, 'kb-jwt_alg_values': SIGNATURE_ALGORITHMS },
        jwt_vc_json: { alg_values: SIGNATURE_ALGORITHMS },
      },
    },
  })
}

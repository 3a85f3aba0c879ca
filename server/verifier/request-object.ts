import type { JWK } from 'jose'
import type { DcqlQuery } from '../../shared/dcql.ts'
import { type Purpose, PURPOSE_FIELD } from '../../shared/purpose.ts'
import { toSeconds } from '../base/clock.ts'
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

export function signRequestObject(
  challenge: {
    signer: Signer
    clientId: string
    clientName: string
    purpose?: Purpose
    query: DcqlQuery
    expiresAt: number
  },
  request: { state: string; nonce: string; encryptionKey: JWK },
  now: number,
): Promise<string> {
  const { kty, crv, x, y } = request.encryptionKey
  return signAs(challenge.signer, REQUEST_OBJECT_TYPE, {
    aud: 'https://self-issued.me/v2',
    iat: backdated(now),
    exp: toSeconds(challenge.expiresAt) + 1,
    client_id: challenge.clientId,
    response_type: 'vp_token',
    response_mode: 'direct_post.jwt',
    response_uri: `${challenge.signer.issuer}/oid4vp/response`,
    state: request.state,
    nonce: request.nonce,
    dcql_query: challenge.query,
    client_metadata: {
      client_name: challenge.clientName,
      [PURPOSE_FIELD]: challenge.purpose,
      jwks: { keys: [{ kty, crv, x, y, kid: request.state, use: 'enc', alg: KEY_AGREEMENT }] },
      encrypted_response_enc_values_supported: CONTENT_ENCRYPTIONS,
      vp_formats_supported: {
        [SD_JWT_VC]: { 'sd-jwt_alg_values': SIGNATURE_ALGORITHMS, 'kb-jwt_alg_values': SIGNATURE_ALGORITHMS },
      },
    },
  })
}

import type { JWK } from 'jose'
import { toSeconds } from '../../shared/base/clock.ts'
import { type Family, familyOf } from '../../shared/credentials/formats.ts'
import type { DcqlQuery } from '../../shared/verifier/dcql.ts'
import { PURPOSE_FIELD } from '../../shared/verifier/purpose.ts'
import { sha256 } from '../base/digest.ts'
import type { JsonObject } from '../base/json.ts'
import { MDOC_ALGORITHMS } from '../credentials/mdoc/cose.ts'
import { SIGNATURE_ALGORITHMS } from '../credentials/public-key.ts'
import { SD_JWT_VC } from '../credentials/sd-jwt/issue.ts'
import { signAs, type Signer } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import type { OpenChallenge, OpenRequest } from './open-request.ts'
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

/** The EUDI wallet refuses a whole request unless this has every format that the query names. */
function formatsOf({ credentials }: DcqlQuery): JsonObject {
  const alg = SIGNATURE_ALGORITHMS
  const terms: Record<Family, JsonObject> = {
    'sd-jwt': { 'sd-jwt_alg_values': alg, 'kb-jwt_alg_values': alg },
    'jwt-vc': { alg_values: alg },
    // Without a list of proof types, a wallet may show any.
    'ldp-vc': {},
    mdoc: MDOC_ALGORITHMS,
  }
  const formats = new Set([SD_JWT_VC, 'jwt_vc_json', ...credentials.map(({ format }) => format)])
  return Object.fromEntries(
    [...formats].map((format) => {
      const family = familyOf(format)
      return [format, family ? terms[family] : {}]
    }),
  )
}

/** What a request with an encrypted answer says, whether a link or the browser brings it. */
export function askingParameters({ challenge, state, nonce }: OpenRequest, key: JWK): JsonObject {
  const { kty, crv, x, y } = key
  return {
    response_type: 'vp_token',
    nonce,
    dcql_query: challenge.query,
    client_metadata: {
      client_name: challenge.clientName,
      [PURPOSE_FIELD]: challenge.purpose,
      jwks: { keys: [{ kty, crv, x, y, kid: state, use: 'enc', alg: KEY_AGREEMENT }] },
      encrypted_response_enc_values_supported: CONTENT_ENCRYPTIONS,
      vp_formats_supported: formatsOf(challenge.query),
    },
  }
}

export function signRequestObject(
  challenge: OpenChallenge,
  parameters: JsonObject,
  now: number,
): Promise<string> {
  return signAs(challenge.signer, REQUEST_OBJECT_TYPE, {
    aud: 'https://self-issued.me/v2',
    iat: backdated(now),
    exp: toSeconds(challenge.expiresAt) + 1,
    client_id: clientIdOf(challenge.signer),
    verifier_info: challenge.verifierInfo?.length ? challenge.verifierInfo : undefined,
    ...parameters,
  })
}

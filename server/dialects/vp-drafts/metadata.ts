import type { DraftSettings } from '../../../shared/verifier/vp-dialects.ts'
import type { JsonObject } from '../../base/json.ts'
import { SIGNATURE_ALGORITHMS as alg } from '../../credentials/public-key.ts'
import type { OpenRequest } from '../../verifier/open-request.ts'
import { KEY_AGREEMENT } from '../../verifier/response.ts'

const LINKED_DATA = { proof_type: ['Ed25519Signature2018', 'Ed25519Signature2020'] }

const VP_FORMATS = {
  // No draft before 21 defines it, but their wallets know it by this name.
  'vc+sd-jwt': { 'sd-jwt_alg_values': alg, 'kb-jwt_alg_values': alg },
  jwt_vc_json: { alg },
  jwt_vp_json: { alg },
  ldp_vc: LINKED_DATA,
  ldp_vp: LINKED_DATA,
}

function jarmMetadata({ keys, state }: OpenRequest): JsonObject {
  if (!keys) return { authorization_signed_response_alg: 'ES256' }
  return {
    authorization_encrypted_response_alg: KEY_AGREEMENT,
    authorization_encrypted_response_enc: 'A128GCM',
    jwks: { keys: [{ ...keys.publicJwk, kid: state, use: 'enc', alg: KEY_AGREEMENT }] },
  }
}

export function clientMetadata(request: OpenRequest, settings: DraftSettings): JsonObject {
  return {
    client_name: request.challenge.clientName,
    subject_syntax_types_supported: ['did:key', 'did:jwk', 'urn:ietf:params:oauth:jwk-thumbprint'],
    ...(settings.responseType !== 'id_token' && { vp_formats: VP_FORMATS }),
    ...(settings.responseMode === 'direct_post.jwt' && jarmMetadata(request)),
  }
}

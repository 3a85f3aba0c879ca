import type { IssuanceConfig } from '../../../shared/issuer/issuance.ts'
import type { JsonObject } from '../../base/json.ts'
import { SIGNATURE_ALGORITHMS } from '../../credentials/public-key.ts'
import { needsPush } from './browser-flow.ts'
import { GRANT_TYPES } from './token.ts'
import { DETAILS_TYPE } from './wanted.ts'

export function authorizationServerMetadata(
  { issuer, tenantUrl, attests: always }: { issuer: string; tenantUrl: string; attests?: boolean },
  settings: IssuanceConfig,
): JsonObject {
  const attests = always || settings.walletProviders.length > 0
  return {
    issuer,
    authorization_endpoint: `${issuer}/authorize`,
    pushed_authorization_request_endpoint: `${issuer}/authorize/par`,
    authorization_challenge_endpoint: `${issuer}/authorize/challenge`,
    token_endpoint: `${issuer}/authorize/token`,
    jwks_uri: `${tenantUrl}/.well-known/jwks.json`,
    require_pushed_authorization_requests: needsPush(settings),
    response_types_supported: ['code'],
    response_modes_supported: ['query'],
    authorization_response_iss_parameter_supported: true,
    authorization_details_types_supported: [DETAILS_TYPE],
    code_challenge_methods_supported: ['S256'],
    grant_types_supported: GRANT_TYPES,
    dpop_signing_alg_values_supported: SIGNATURE_ALGORITHMS,
    // Both methods are listed even if attestation is required, because a pass needs no client.
    'pre-authorized_grant_anonymous_access_supported': true,
    token_endpoint_auth_methods_supported: [
      ...(attests ? ['attest_jwt_client_auth'] : []),
      'none',
      'client_secret_basic',
      'client_secret_post',
    ],
    ...(attests && {
      challenge_endpoint: `${issuer}/authorize/attestation-challenge`,
      client_attestation_signing_alg_values_supported: SIGNATURE_ALGORITHMS,
      client_attestation_pop_signing_alg_values_supported: SIGNATURE_ALGORITHMS,
    }),
  }
}

import type { JsonObject } from '../base/json.ts'
import { SIGNATURE_ALGORITHMS } from '../credentials/public-key.ts'
import { SD_JWT_VC } from '../credentials/sd-jwt/issue.ts'
import { PRE_AUTHORIZED_CODE } from './offers.ts'
import type { CredentialConfiguration } from './source.ts'

function describe({ vct, name, claims }: CredentialConfiguration): JsonObject {
  return {
    format: SD_JWT_VC,
    vct,
    cryptographic_binding_methods_supported: ['jwk'],
    credential_signing_alg_values_supported: ['ES256'],
    proof_types_supported: { jwt: { proof_signing_alg_values_supported: SIGNATURE_ALGORITHMS } },
    credential_metadata: {
      display: [{ name }],
      claims: claims.map((claim) => ({ path: claim.path, display: [{ name: claim.name }] })),
    },
  }
}

export function issuerMetadata(
  issuer: string,
  name: string,
  configurations: CredentialConfiguration[],
): JsonObject {
  return {
    credential_issuer: issuer,
    credential_endpoint: `${issuer}/vci/credential`,
    nonce_endpoint: `${issuer}/vci/nonce`,
    display: [{ name }],
    credential_configurations_supported: Object.fromEntries(
      configurations.map((one) => [one.id, describe(one)]),
    ),
  }
}

export function authorizationServerMetadata(issuer: string): JsonObject {
  return {
    issuer,
    token_endpoint: `${issuer}/authorize/token`,
    jwks_uri: `${issuer}/.well-known/jwks.json`,
    response_types_supported: [],
    grant_types_supported: [PRE_AUTHORIZED_CODE],
    token_endpoint_auth_methods_supported: ['none'],
    'pre-authorized_grant_anonymous_access_supported': true,
  }
}

import type { JsonObject } from '../../base/json.ts'
import { PRE_AUTHORIZED_CODE } from '../offers.ts'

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

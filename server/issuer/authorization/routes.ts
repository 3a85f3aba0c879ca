import { z } from 'zod'
import { toSeconds } from '../../base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { type PublicUrl, type Scope, TenantParams, tenantUrl } from '../../base/http.ts'
import { wellKnownPaths } from '../metadata-routes.ts'
import { ACCESS_TOKEN_LIFETIME, PRE_AUTHORIZED_CODE } from '../offers.ts'
import type { Authorization } from './authorization.ts'
import { authorizationServerMetadata } from './metadata.ts'

const TokenRequest = z.object({
  grant_type: z.string(),
  'pre-authorized_code': z.string().optional(),
  tx_code: z.string().optional(),
})

export function authorizationRoutes(
  scope: Scope,
  { authorization, publicUrl }: { authorization: Authorization; publicUrl: PublicUrl },
): void {
  const schema = { params: TenantParams }
  for (const url of wellKnownPaths('oauth-authorization-server'))
    scope.get(url, { schema }, ({ params }) =>
      authorizationServerMetadata(tenantUrl(publicUrl, params.tenant)),
    )

  scope.post(
    '/:tenant/authorize/token',
    { schema: { ...schema, body: TokenRequest } },
    ({ params, body }) => {
      if (body.grant_type !== PRE_AUTHORIZED_CODE) {
        throw new ApiError(400, 'unsupported_grant_type', `The grant type must be ${PRE_AUTHORIZED_CODE}.`)
      }
      const code = body['pre-authorized_code']
      if (!code) throw new ApiError(400, 'invalid_request', 'pre-authorized_code is missing.')
      return {
        access_token: authorization.redeemPreAuthorized(params.tenant, code, body.tx_code),
        token_type: 'Bearer',
        expires_in: toSeconds(ACCESS_TOKEN_LIFETIME),
      }
    },
  )
}

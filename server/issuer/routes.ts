import { z } from 'zod'
import type { Tenants } from '../access/tenants.ts'
import { toSeconds } from '../base/clock.ts'
import { ApiError, notFound } from '../base/errors.ts'
import {
  bearerToken,
  type PublicUrl,
  type Scope,
  TenantIdParams,
  TenantParams,
  tenantUrl,
} from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import type { Issuer } from './issuer.ts'
import { authorizationServerMetadata, issuerMetadata } from './metadata.ts'
import { ACCESS_TOKEN_LIFETIME, type Offers, PRE_AUTHORIZED_CODE } from './offers.ts'

const TokenRequest = z.object({ grant_type: z.string(), 'pre-authorized_code': z.string().optional() })

interface Parts {
  issuer: Issuer
  offers: Offers
  tenants: Tenants
  publicUrl: PublicUrl
}

export function issuerRoutes(scope: Scope, { issuer, offers, tenants, publicUrl }: Parts): void {
  const schema = { params: TenantParams }

  // Wallets for 1.0 put the well-known part before the issuer's path, and older ones after it.
  function wellKnown(name: string, document: (tenant: string) => JsonObject): void {
    for (const url of [`/.well-known/${name}/:tenant`, `/:tenant/.well-known/${name}`]) {
      scope.get(url, { schema }, ({ params }) => document(params.tenant))
    }
  }

  wellKnown('openid-credential-issuer', (tenant) =>
    issuerMetadata(
      tenantUrl(publicUrl, tenant),
      tenants.get(tenant).name,
      issuer.source.configurations(tenant),
    ),
  )
  wellKnown('oauth-authorization-server', (tenant) =>
    authorizationServerMetadata(tenantUrl(publicUrl, tenant)),
  )

  scope.get('/:tenant/vci/offers/:id', { schema: { params: TenantIdParams } }, ({ params }) => {
    const offer = offers.byCode(params.tenant, params.id)
    if (!offer || offer.state === 'issued') throw notFound('offer')
    return offers.document(offer)
  })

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
        access_token: issuer.accessToken(params.tenant, code),
        token_type: 'Bearer',
        expires_in: toSeconds(ACCESS_TOKEN_LIFETIME),
      }
    },
  )

  scope.post('/:tenant/vci/nonce', { schema }, ({ params }) => ({
    c_nonce: issuer.nonces.make(params.tenant),
  }))

  scope.post('/:tenant/vci/credential', { schema }, async ({ params, headers, body }) => {
    const credential = await issuer.credential(params.tenant, bearerToken(headers.authorization) ?? '', body)
    return { credentials: [{ credential }] }
  })
}

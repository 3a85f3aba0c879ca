import { IdParams } from '../../../shared/fields.ts'
import { IssuerSettings, NewTrustedIssuer } from '../../../shared/trust.ts'
import type { Scope } from '../../base/http.ts'
import type { Outbound } from '../../base/outbound.ts'
import { resolveIssuer } from './resolve.ts'
import type { TrustedIssuers } from './trusted-issuers.ts'

export function trustRoutes(
  scope: Scope,
  { trustedIssuers, outbound }: { trustedIssuers: TrustedIssuers; outbound: Outbound },
): void {
  const { records } = trustedIssuers
  const needs = 'trust:manage'
  const params = IdParams

  scope.post(
    '/v1/trusted-issuers/preview',
    { config: { needs, audit: false }, schema: { body: NewTrustedIssuer } },
    ({ body }) => resolveIssuer(body, outbound, body.allowedHosts),
  )

  scope.post(
    '/v1/trusted-issuers',
    { config: { needs, audit: 'issuer.trusted' }, schema: { body: NewTrustedIssuer } },
    async ({ principal, body }) => trustedIssuers.describe(await trustedIssuers.add(principal.tenant, body)),
  )

  scope.get('/v1/trusted-issuers', { config: { needs } }, ({ principal }) => ({
    items: records.list(principal.tenant).map((issuer) => trustedIssuers.describe(issuer)),
  }))

  scope.patch(
    '/v1/trusted-issuers/:id',
    { config: { needs, audit: 'issuer.changed' }, schema: { params, body: IssuerSettings.partial() } },
    ({ principal, params, body }) =>
      trustedIssuers.describe(records.update(principal.tenant, params.id, body)),
  )

  scope.delete(
    '/v1/trusted-issuers/:id',
    { config: { needs, audit: 'issuer.removed' }, schema: { params } },
    ({ principal: { tenant }, params }, reply) => {
      records.remove(tenant, records.get(tenant, params.id).id)
      return reply.code(204).send()
    },
  )
}

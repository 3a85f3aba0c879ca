import type { Principal } from '../../../shared/access/access.ts'
import { IdParams } from '../../../shared/base/fields.ts'
import { IssuerSettings, NewTrustedIssuer, type TrustedIssuer } from '../../../shared/credentials/trust.ts'
import type { Audit } from '../../access/audit.ts'
import type { Scope } from '../../base/http.ts'
import type { Outbound } from '../../base/outbound.ts'
import { resolveIssuer } from './resolve.ts'
import type { TrustedIssuers } from './trusted-issuers.ts'

export function trustRoutes(
  scope: Scope,
  { trustedIssuers, outbound, audit }: { audit: Audit; trustedIssuers: TrustedIssuers; outbound: Outbound },
): void {
  const { records } = trustedIssuers
  const needs = 'trust:manage'
  const params = IdParams

  /** By name, so that the log still says who was trusted after that issuer is removed. */
  function logged(by: Principal, action: string, issuer: TrustedIssuer): TrustedIssuer {
    audit.record(by, { action, subject: issuer.id, label: issuer.name })
    return issuer
  }

  scope.post(
    '/v1/trusted-issuers/preview',
    { config: { needs, audit: false }, schema: { body: NewTrustedIssuer } },
    ({ body }) => resolveIssuer(body, outbound, body.allowedHosts),
  )

  scope.post(
    '/v1/trusted-issuers',
    { config: { needs, audit: false }, schema: { body: NewTrustedIssuer } },
    async ({ principal, body }) =>
      trustedIssuers.describe(
        logged(principal, 'issuer.trusted', await trustedIssuers.add(principal.tenant, body)),
      ),
  )

  scope.get('/v1/trusted-issuers', { config: { needs } }, ({ principal }) => ({
    items: records.list(principal.tenant).map((issuer) => trustedIssuers.describe(issuer)),
  }))

  scope.patch(
    '/v1/trusted-issuers/:id',
    { config: { needs, audit: false }, schema: { params, body: IssuerSettings.partial() } },
    ({ principal, params, body }) =>
      trustedIssuers.describe(
        logged(principal, 'issuer.changed', records.update(principal.tenant, params.id, body)),
      ),
  )

  scope.delete(
    '/v1/trusted-issuers/:id',
    { config: { needs, audit: false }, schema: { params } },
    ({ principal, params }, reply) => {
      const issuer = records.get(principal.tenant, params.id)
      records.remove(principal.tenant, issuer.id)
      logged(principal, 'issuer.removed', issuer)
      return reply.code(204).send()
    },
  )
}

import type { Principal } from '../../../shared/access/access.ts'
import { IssuerPreview, type TrustedIssuer } from '../../../shared/credentials/trust.ts'
import type { Audit } from '../../access/audit.ts'
import type { Scope } from '../../base/http.ts'
import type { Outbound } from '../../base/outbound.ts'
import { serve } from '../../base/serve.ts'
import { resolveIssuer } from './resolve.ts'
import type { TrustedIssuers } from './trusted-issuers.ts'

interface Parts {
  audit: Audit
  trustedIssuers: TrustedIssuers
  outbound: Outbound
  credentialStatuses: { awaitListsOf(tenant: string, issuerId: string): Promise<void> }
}

export function trustRoutes(
  scope: Scope,
  { trustedIssuers, outbound, audit, credentialStatuses }: Parts,
): void {
  const { records } = trustedIssuers

  /** Logs the issuer's name, so that the log still says who was trusted after the issuer is removed. */
  function logged(by: Principal, action: string, issuer: TrustedIssuer): TrustedIssuer {
    audit.record(by, { action, subject: issuer.id, label: issuer.name })
    return issuer
  }

  serve(scope, 'POST /v1/trusted-issuers/preview', async ({ principal, body }) => {
    const resolved = await resolveIssuer(body, outbound, body.allowedHosts)
    return {
      ...resolved,
      before: IssuerPreview.shape.before.parse(records.knownAs(principal.tenant, resolved)),
    }
  })

  serve(scope, 'POST /v1/trusted-issuers', async ({ principal, body }) => {
    const issuer = logged(principal, 'issuer.trusted', await trustedIssuers.add(principal.tenant, body))
    await credentialStatuses.awaitListsOf(principal.tenant, issuer.id)
    return trustedIssuers.describe(issuer)
  })

  serve(scope, 'GET /v1/trusted-issuers', ({ principal }) => ({
    items: records.list(principal.tenant).map((issuer) => trustedIssuers.describe(issuer)),
  }))

  serve(scope, 'PATCH /v1/trusted-issuers/:id', ({ principal, params, body }) =>
    trustedIssuers.describe(
      logged(principal, 'issuer.changed', records.update(principal.tenant, params.id, body)),
    ),
  )

  serve(scope, 'DELETE /v1/trusted-issuers/:id', ({ principal, params }) => {
    const issuer = records.get(principal.tenant, params.id)
    records.remove(principal.tenant, issuer.id)
    logged(principal, 'issuer.removed', issuer)
  })
}

import type { Principal } from '../../shared/access/access.ts'
import type { TrustedList } from '../../shared/credentials/trusted-lists.ts'
import type { Audit } from '../access/audit.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { RevocationLists } from './revocation-lists.ts'
import { describeSubscription, preview, subscribe, type SubscribingParts } from './subscribing.ts'

interface Parts extends SubscribingParts {
  audit: Audit
  revocationLists: RevocationLists
}

export function trustedListRoutes(scope: Scope, parts: Parts): void {
  const { audit, trustedLists, revocationLists } = parts

  function logged(by: Principal, action: string, list: TrustedList): TrustedList {
    audit.record(by, { action, subject: list.id, label: list.name })
    return list
  }

  serve(scope, 'GET /v1/trusted-lists', ({ principal: { tenant } }) => ({
    items: trustedLists.subscribed(tenant).map((one) => describeSubscription(parts, tenant, one)),
  }))

  serve(scope, 'POST /v1/trusted-lists/preview', ({ body }) => preview(parts, body))

  serve(scope, 'POST /v1/trusted-lists', async ({ principal, body }) =>
    logged(principal, 'issuer.trusted', await subscribe(parts, principal.tenant, body)),
  )

  serve(scope, 'PATCH /v1/trusted-lists/:id', async ({ principal, params, body }) =>
    logged(principal, 'issuer.changed', await subscribe(parts, principal.tenant, body, params.id)),
  )

  serve(scope, 'GET /v1/revocation-lists', ({ principal }) => ({
    items: revocationLists.describe(principal.tenant),
  }))

  serve(scope, 'POST /v1/revocation-lists', async ({ principal, body }) => ({
    items: await revocationLists.upload(principal.tenant, body.file),
  }))
}

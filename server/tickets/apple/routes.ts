import type { Tenants } from '../../access/tenants.ts'
import { type Scope, sendFile } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { refuseDeadLink } from '../wallet/dead-link.ts'
import type { WalletLinks } from '../wallet/links.ts'
import type { ApplePasses } from './apple-passes.ts'
import { PKPASS_TYPE } from './pkpass.ts'

interface Parts {
  tenants: Tenants
  apple: ApplePasses
  links: WalletLinks
}

export function appleWalletRoutes(scope: Scope, { apple, links }: Parts): void {
  serve(scope, 'GET /v1/apple-wallet', ({ principal }) => apple.describe(principal.tenant))

  serve(scope, 'PUT /v1/apple-wallet', async ({ principal, body }) => {
    await apple.upload(principal.tenant, body)
    return apple.describe(principal.tenant)
  })

  serve(scope, 'DELETE /v1/apple-wallet', ({ principal }) => apple.remove(principal.tenant))

  serve(scope, 'GET /v1/passes/:id/pkpass', async ({ principal, params }, reply) =>
    sendFile(reply, `pass-${params.id}.pkpass`, PKPASS_TYPE, await apple.pkpass(principal.tenant, params.id)),
  )

  serve(scope, 'POST /v1/passes/:id/pkpass-links', ({ principal, params }) => {
    apple.prepare(principal.tenant, params.id)
    return links.create(principal.tenant, params.id)
  })
}

export function pkpassLinkRoutes(scope: Scope, { tenants, apple, links }: Parts): void {
  serve(scope, 'GET /apple-wallet/:secret', async ({ params }, reply) => {
    const target = links.follow(params.secret)
    if (target) return reply.type(PKPASS_TYPE).send(await apple.pkpass(target.tenant, target.id))
    return refuseDeadLink(reply, tenants)
  })
}

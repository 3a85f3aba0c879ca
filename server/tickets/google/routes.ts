import type { Tenants } from '../../access/tenants.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { refuseDeadLink } from '../wallet/dead-link.ts'
import type { WalletLinks } from '../wallet/links.ts'
import type { GooglePasses } from './google-passes.ts'

interface Parts {
  tenants: Tenants
  google: GooglePasses
  links: WalletLinks
}

export function googleWalletRoutes(scope: Scope, { google, links }: Parts): void {
  serve(scope, 'GET /v1/google-wallet', ({ principal }) => google.describe(principal.tenant))

  serve(scope, 'PUT /v1/google-wallet', ({ principal, body }) => {
    google.upload(principal.tenant, body)
    return google.describe(principal.tenant)
  })

  serve(scope, 'DELETE /v1/google-wallet', ({ principal }) => google.remove(principal.tenant))

  serve(scope, 'GET /v1/passes/:id/google-wallet', async ({ principal, params }) => ({
    url: await google.saveLink(principal.tenant, params.id),
  }))

  serve(scope, 'POST /v1/passes/:id/google-wallet-links', async ({ principal, params }) => {
    // Staff learn of a refusal here, and not from the guest.
    await google.saveLink(principal.tenant, params.id)
    return links.create(principal.tenant, params.id)
  })
}

/** A save link is too long for a QR code on a screen. */
export function shortLinkRoutes(scope: Scope, { tenants, google, links }: Parts): void {
  serve(scope, 'GET /google-wallet/:secret', async ({ params }, reply) => {
    const target = links.follow(params.secret)
    if (!target) return refuseDeadLink(reply, tenants)
    return reply.header('cache-control', 'no-store').redirect(await google.saveLink(target.tenant, target.id))
  })
}

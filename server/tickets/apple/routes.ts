import { MAIN_TENANT, type Tenants } from '../../access/tenants.ts'
import { ApiError } from '../../base/errors.ts'
import { type Scope, sendFile } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { translator } from '../catalogue.ts'
import type { ApplePasses } from './apple-passes.ts'
import type { PkpassLinks } from './links.ts'
import { PKPASS_TYPE } from './pkpass.ts'

interface Parts {
  tenants: Tenants
  apple: ApplePasses
  links: PkpassLinks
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
  serve(scope, 'GET /apple-wallet/:secret', async ({ params, headers }, reply) => {
    const target = links.follow(params.secret)
    if (target) return reply.type(PKPASS_TYPE).send(await apple.pkpass(target.tenant, target.id))
    // The tenant of a dead link is unknown, so the default tenant's language is used.
    const linkDead = translator(tenants.get(MAIN_TENANT).language)('letter_link_dead')
    // A guest's browser would show an error's JSON.
    if (headers.accept?.includes('text/html'))
      return reply.code(404).type('text/plain; charset=utf-8').send(linkDead)
    throw new ApiError(404, 'link_expired', linkDead)
  })
}

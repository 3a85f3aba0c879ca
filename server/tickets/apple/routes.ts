import { z } from 'zod'
import { IdParams } from '../../../shared/base/fields.ts'
import { CertificateUpload } from '../../../shared/tickets/apple-wallet.ts'
import { MAIN_TENANT, type Tenants } from '../../access/tenants.ts'
import { ApiError } from '../../base/errors.ts'
import { type Scope, sendFile } from '../../base/http.ts'
import { WORDING } from '../mail/wording.ts'
import type { ApplePasses } from './apple-passes.ts'
import { LINK_PATH, type PkpassLinks } from './links.ts'
import { PKPASS_TYPE } from './pkpass.ts'

interface Parts {
  tenants: Tenants
  apple: ApplePasses
  links: PkpassLinks
}

export function appleWalletRoutes(scope: Scope, { apple, links }: Parts): void {
  const admin = { needs: 'venue:manage' } as const
  const desk = { needs: 'passes:manage' } as const
  const params = IdParams

  scope.get('/v1/apple-wallet', { config: desk }, ({ principal }) => apple.describe(principal.tenant))

  scope.put(
    '/v1/apple-wallet',
    { config: { ...admin, audit: 'apple_certificate.uploaded' }, schema: { body: CertificateUpload } },
    async ({ principal, body }) => {
      await apple.upload(principal.tenant, body)
      return apple.describe(principal.tenant)
    },
  )

  scope.delete(
    '/v1/apple-wallet',
    { config: { ...admin, audit: 'apple_certificate.removed' } },
    ({ principal }, reply) => {
      apple.remove(principal.tenant)
      return reply.code(204).send()
    },
  )

  scope.get(
    '/v1/passes/:id/pkpass',
    { config: desk, schema: { params } },
    async ({ principal, params }, reply) =>
      sendFile(
        reply,
        `pass-${params.id}.pkpass`,
        PKPASS_TYPE,
        await apple.pkpass(principal.tenant, params.id),
      ),
  )

  scope.post(
    '/v1/passes/:id/pkpass-links',
    { config: { ...desk, audit: 'pass.apple_link_made' }, schema: { params } },
    ({ principal, params }) => {
      apple.prepare(principal.tenant, params.id)
      return links.create(principal.tenant, params.id)
    },
  )
}

export function pkpassLinkRoutes(scope: Scope, { tenants, apple, links }: Parts): void {
  const params = z.object({ secret: z.string() })

  scope.get(`${LINK_PATH}/:secret`, { schema: { params } }, async ({ params, headers }, reply) => {
    const target = links.follow(params.secret)
    if (target) return reply.type(PKPASS_TYPE).send(await apple.pkpass(target.tenant, target.id))
    // A dead link no longer says whose it was.
    const { linkDead } = WORDING[tenants.get(MAIN_TENANT).language]
    // A guest's browser would show an error's JSON.
    if (headers.accept?.includes('text/html'))
      return reply.code(404).type('text/plain; charset=utf-8').send(linkDead)
    throw new ApiError(404, 'link_expired', linkDead)
  })
}

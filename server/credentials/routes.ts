import type { Clock } from '../../shared/base/clock.ts'
import { KEY_USAGES } from '../../shared/credentials/keys.ts'
import { type PublicUrl, type Scope, TenantParams, tenantUrl } from '../base/http.ts'
import type { Keyring } from './keyring.ts'
import { keySet } from './keys/views.ts'
import type { Signers } from './signers.ts'

export function publicKeyRoutes(
  scope: Scope,
  parts: { keyring: Keyring; signers: Signers; clock: Clock; publicUrl: PublicUrl },
): void {
  const schema = { params: TenantParams, tags: ['Keys'] }

  scope.get(
    '/:tenant/.well-known/jwks.json',
    { schema: { ...schema, summary: 'Read every public key that signs or has signed' } },
    ({ params }) => keySet(parts, params.tenant, KEY_USAGES),
  )

  for (const path of ['/.well-known/jwt-vc-issuer/:tenant', '/:tenant/.well-known/jwt-vc-issuer']) {
    scope.get(
      path,
      { schema: { ...schema, summary: 'Read the SD-JWT VC issuer metadata' } },
      async ({ params }) => ({
        issuer: tenantUrl(parts.publicUrl, params.tenant),
        jwks: await keySet(parts, params.tenant, ['credentials']),
      }),
    )
  }

  scope.get(
    '/:tenant/authority.pem',
    { schema: { ...schema, summary: "Download the certificate of the venue's authority" } },
    async ({ params }, reply) => {
      const { certificate } = await parts.keyring.authority(params.tenant, parts.clock())
      return reply.type('application/x-pem-file').send(certificate)
    },
  )
}

import { wellKnownPaths } from '../../shared/api/variants.ts'
import type { Clock } from '../../shared/base/clock.ts'
import { KEY_USAGES } from '../../shared/credentials/keys.ts'
import { type PublicUrl, type Scope, tenantUrl } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Keyring } from './keyring.ts'
import { keySet } from './keys/views.ts'
import type { Signers } from './signers.ts'

export function publicKeyRoutes(
  scope: Scope,
  parts: { keyring: Keyring; signers: Signers; clock: Clock; publicUrl: PublicUrl },
): void {
  serve(scope, 'GET /:tenant/.well-known/jwks.json', ({ params }) => keySet(parts, params.tenant, KEY_USAGES))

  for (const path of wellKnownPaths('/:tenant', 'jwt-vc-issuer')) {
    serve(scope, `GET ${path}`, async ({ params }) => ({
      issuer: tenantUrl(parts.publicUrl, params.tenant),
      jwks: await keySet(parts, params.tenant, ['credentials']),
      status_list_aggregation_endpoint: `${tenantUrl(parts.publicUrl, params.tenant)}/status-management/status-lists`,
    }))
  }

  serve(scope, 'GET /:tenant/authority.pem', async ({ params }, reply) => {
    const { certificate } = await parts.keyring.authority(params.tenant, parts.clock())
    return reply.type('application/x-pem-file').send(certificate)
  })
}

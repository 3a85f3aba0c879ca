import { createPublicKey } from 'node:crypto'
import type { Clock } from '../base/clock.ts'
import { type Scope, TenantParams } from '../base/http.ts'
import type { Keyring } from './keyring.ts'
import type { Signers } from './signers.ts'

export function publicKeyRoutes(
  scope: Scope,
  { keyring, signers, clock }: { keyring: Keyring; signers: Signers; clock: Clock },
): void {
  const schema = { params: TenantParams }

  scope.get('/:tenant/.well-known/jwks.json', { schema }, async ({ params: { tenant } }) => {
    const current = [await signers.current(tenant, 'credentials'), await signers.current(tenant, 'requests')]
    return {
      keys: current.map(({ keyId, key, x5c }) => ({
        ...createPublicKey(key).export({ format: 'jwk' }),
        kid: keyId,
        alg: 'ES256',
        use: 'sig',
        x5c,
      })),
    }
  })

  scope.get('/:tenant/authority.pem', { schema }, async ({ params }, reply) => {
    const { certificate } = await keyring.authority(params.tenant, clock())
    return reply.type('application/x-pem-file').send(certificate)
  })
}

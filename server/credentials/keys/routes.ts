import type { Principal } from '../../../shared/access/access.ts'
import { KEY_PATHS } from '../../../shared/api/keys.ts'
import type { Clock } from '../../../shared/base/clock.ts'
import { KEY_USAGES, type KeyGeneration, type KeyView } from '../../../shared/credentials/keys.ts'
import type { Audit } from '../../access/audit.ts'
import { type PublicUrl, type Scope, sendFile, tenantUrl } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Vault } from '../../store/vault/vault.ts'
import type { Keyring } from '../keyring.ts'
import type { Signers } from '../signers.ts'
import type { Keys } from './keys.ts'
import { type NeedParts, needsOf, refuseIfNeeded } from './needs.ts'
import { invalid } from './pem.ts'
import { certifiedKeys, viewOf } from './views.ts'

interface Parts extends NeedParts {
  audit: Audit
  clock: Clock
  keyring: Keyring
  keys: Keys
  publicUrl: PublicUrl
  signers: Signers
  vault: Vault
}

type KeyPath = (typeof KEY_PATHS)[number]

export function keyRoutes(scope: Scope, parts: Parts): void {
  for (const path of KEY_PATHS) {
    readingRoutes(scope, parts, path)
    changingRoutes(scope, parts, path)
  }
  serve(scope, 'GET /v1/key-protection', () => ({ protection: parts.vault.protection }))
}

async function describe(parts: Parts, tenant: string, id: string): Promise<KeyView> {
  const key = parts.keyring.get(tenant, id)
  return viewOf(key, await parts.signers.certified(tenant, key), needsOf(parts, tenant, key), parts.clock())
}

function readingRoutes(scope: Scope, parts: Parts, path: KeyPath): void {
  const { keyring, clock, publicUrl } = parts

  serve(scope, `GET /${path}`, async ({ principal: { tenant } }) =>
    (await certifiedKeys(parts, tenant, KEY_USAGES)).map(({ key, signer }) =>
      viewOf(key, signer, needsOf(parts, tenant, key), clock()),
    ),
  )

  serve(scope, `GET /${path}/:id`, ({ principal, params }) => describe(parts, principal.tenant, params.id))

  serve(scope, `GET /${path}/:id/csr`, async ({ principal: { tenant }, params, query }, reply) => {
    const key = keyring.privateKey(keyring.get(tenant, params.id).id)
    const { signingRequest } = await import('../certify.ts')
    const pem = await signingRequest(key, tenantUrl(publicUrl, tenant), query)
    return sendFile(reply, `${params.id}.csr`, 'application/pkcs10', Buffer.from(`${pem}\n`))
  })
}

function changingRoutes(scope: Scope, parts: Parts, path: KeyPath): void {
  const { audit, keyring, keys, store } = parts

  function logged(by: Principal, action: string, change: () => { id: string }): { id: string } {
    return store.transaction(() => {
      const { id } = change()
      audit.record(by, { action, subject: id, label: id })
      return { id }
    })
  }

  function generate(by: Principal, details?: KeyGeneration | null): { id: string } {
    return logged(by, 'key.generated', () => keyring.generate(by.tenant, details ?? {}))
  }

  serve(scope, `POST /${path}`, ({ principal, body }) => {
    if (body?.privateKey !== undefined) {
      return logged(principal, 'key.imported', () => keys.importKey(principal.tenant, body))
    }
    if (body?.crt) throw invalid('privateKey', 'It is missing, and a certificate needs its key.')
    return generate(principal, body)
  })

  serve(scope, `POST /${path}/generate`, ({ principal, body }) => generate(principal, body))

  serve(scope, `POST /${path}/rotate`, ({ principal, body }) => {
    const rotate = (): { id: string } =>
      keys.rotate(principal.tenant, body?.usage ?? 'credentials', body?.description)
    return logged(principal, 'key.rotated', rotate)
  })

  serve(scope, `POST /${path}/:id/rotate`, ({ principal, params }) => {
    const { purpose, description } = keyring.get(principal.tenant, params.id)
    const rotate = (): { id: string } => keys.rotate(principal.tenant, purpose, description)
    return logged(principal, 'key.rotated', rotate)
  })

  serve(scope, `PUT /${path}/:id`, ({ principal, params, body }) => {
    logged(principal, body.default ? 'key.made_default' : 'key.changed', () => {
      keys.change(principal.tenant, params.id, body)
      return params
    })
    return describe(parts, principal.tenant, params.id)
  })

  serve(scope, `DELETE /${path}/:id`, ({ principal, params }) => {
    logged(principal, 'key.deleted', () => {
      const key = keyring.get(principal.tenant, params.id)
      refuseIfNeeded(parts, principal.tenant, key)
      keyring.remove(key.id)
      return params
    })
  })
}

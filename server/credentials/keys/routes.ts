import { z } from 'zod'
import type { Principal } from '../../../shared/access/access.ts'
import type { Clock } from '../../../shared/base/clock.ts'
import { IdParams } from '../../../shared/base/fields.ts'
import {
  KEY_USAGES,
  KeyChange,
  KeyGeneration,
  KeyRotation,
  type KeyView,
  NewKey,
  RequestSubject,
} from '../../../shared/credentials/keys.ts'
import type { Audit } from '../../access/audit.ts'
import { type PublicUrl, type Scope, sendFile, tenantUrl } from '../../base/http.ts'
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

const config = { needs: ['issuance:manage', 'presentation:manage'], audit: false } as const
const tags = ['Keys']
const params = IdParams

export function keyRoutes(scope: Scope, parts: Parts): void {
  for (const path of ['/keys', '/key']) {
    readingRoutes(scope, parts, path)
    changingRoutes(scope, parts, path)
  }
  scope.get(
    '/v1/key-protection',
    { config, schema: { tags, summary: 'Say what protects the private keys on this machine' } },
    () => ({ protection: parts.vault.protection }),
  )
}

async function describe(parts: Parts, tenant: string, id: string): Promise<KeyView> {
  const key = parts.keyring.get(tenant, id)
  return viewOf(key, await parts.signers.certified(tenant, key), needsOf(parts, tenant, key), parts.clock())
}

function readingRoutes(scope: Scope, parts: Parts, path: string): void {
  const { keyring, clock, publicUrl } = parts

  scope.get(
    path,
    { config, schema: { tags, summary: 'List the public parts of the signing keys' } },
    async ({ principal: { tenant } }) =>
      (await certifiedKeys(parts, tenant, KEY_USAGES)).map(({ key, signer }) =>
        viewOf(key, signer, needsOf(parts, tenant, key), clock()),
      ),
  )

  scope.get(
    `${path}/:id`,
    { config, schema: { tags, summary: 'Read the public part of a key', params } },
    ({ principal, params }) => describe(parts, principal.tenant, params.id),
  )

  scope.get(
    `${path}/:id/csr`,
    {
      config,
      schema: {
        tags,
        summary: 'Download a certificate signing request',
        params,
        querystring: RequestSubject,
      },
    },
    async ({ principal: { tenant }, params, query }, reply) => {
      const key = keyring.privateKey(keyring.get(tenant, params.id).id)
      const { signingRequest } = await import('../certify.ts')
      const pem = await signingRequest(key, tenantUrl(publicUrl, tenant), query)
      return sendFile(reply, `${params.id}.csr`, 'application/pkcs10', Buffer.from(`${pem}\n`))
    },
  )
}

function changingRoutes(scope: Scope, parts: Parts, path: string): void {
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

  scope.post(
    path,
    {
      config,
      schema: { tags, summary: 'Import a key, or without privateKey generate one', body: NewKey.nullish() },
    },
    ({ principal, body }, reply) => {
      reply.code(201)
      if (body?.privateKey !== undefined) {
        return logged(principal, 'key.imported', () => keys.importKey(principal.tenant, body))
      }
      if (body?.crt) throw invalid('privateKey', 'It is missing, and a certificate needs its key.')
      return generate(principal, body)
    },
  )

  scope.post(
    `${path}/generate`,
    { config, schema: { tags, summary: 'Generate a key', body: KeyGeneration.nullish() } },
    ({ principal, body }, reply) => reply.code(201).send(generate(principal, body)),
  )

  scope.post(
    `${path}/rotate`,
    {
      config,
      schema: { tags, summary: 'Make a new key the default for a usage', body: KeyRotation.nullish() },
    },
    ({ principal, body }, reply) => {
      const rotate = (): { id: string } =>
        keys.rotate(principal.tenant, body?.usage ?? 'credentials', body?.description)
      return reply.code(201).send(logged(principal, 'key.rotated', rotate))
    },
  )

  scope.post(
    `${path}/:id/rotate`,
    {
      config,
      schema: {
        tags,
        summary: "Make a new key the default for this key's usage",
        params,
        body: z.object({}).nullish(),
      },
    },
    ({ principal, params }, reply) => {
      const { purpose, description } = keyring.get(principal.tenant, params.id)
      const rotate = (): { id: string } => keys.rotate(principal.tenant, purpose, description)
      return reply.code(201).send(logged(principal, 'key.rotated', rotate))
    },
  )

  scope.put(
    `${path}/:id`,
    {
      config,
      schema: {
        tags,
        summary: 'Describe a key, give it a chain, or make it the default',
        params,
        body: KeyChange,
      },
    },
    ({ principal, params, body }) => {
      logged(principal, body.default ? 'key.made_default' : 'key.changed', () => {
        keys.change(principal.tenant, params.id, body)
        return params
      })
      return describe(parts, principal.tenant, params.id)
    },
  )

  scope.delete(
    `${path}/:id`,
    { config, schema: { tags, summary: 'Delete a key that nothing needs', params } },
    ({ principal, params }, reply) => {
      logged(principal, 'key.deleted', () => {
        const key = keyring.get(principal.tenant, params.id)
        refuseIfNeeded(parts, principal.tenant, key)
        keyring.remove(key.id)
        return params
      })
      return reply.code(204).send()
    },
  )
}

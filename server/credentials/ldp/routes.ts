import { z } from 'zod'
import { IdParams } from '../../../shared/base/fields.ts'
import type { AddedContext, ContextList } from '../../../shared/credentials/contexts.ts'
import type { Audit } from '../../access/audit.ts'
import type { Scope } from '../../base/http.ts'
import { addContext, type AddingParts } from './add-context.ts'
import type { StoredContext } from './contexts.ts'

const NewContext = z.object({
  url: z.url({ protocol: /^https?$/, error: 'must be an http or https URL' }).max(500),
  document: z.record(z.string(), z.unknown()).optional().describe('Without it, the URL is fetched once.'),
})

function described({ id, url, source, addedAt, bytes }: StoredContext): AddedContext {
  return { id, url, source, addedAt, bytes }
}

export function contextRoutes(scope: Scope, parts: AddingParts & { audit: Audit }): void {
  const { contexts } = parts.linkedData
  const config = { needs: 'trust:manage', audit: false } as const
  const tags = ['JSON-LD contexts']

  scope.get(
    '/v1/contexts',
    { config, schema: { tags, summary: 'The contexts that are added and bundled' } },
    async ({ principal }): Promise<ContextList> => {
      const { BUNDLED } = await import('./bundled.ts')
      return { added: contexts.list(principal.tenant).map(described), bundled: [...BUNDLED.keys()].sort() }
    },
  )

  scope.post(
    '/v1/contexts',
    {
      config,
      schema: { body: NewContext, tags, summary: 'Add a context, by upload or by fetching it once' },
    },
    async ({ principal, body }, reply) => {
      const context = await addContext(parts, principal.tenant, body.url, body.document)
      parts.audit.record(principal, { action: 'context.added', subject: context.id, label: context.url })
      return reply.code(201).send(described(context))
    },
  )

  scope.get(
    '/v1/contexts/:id',
    { config, schema: { params: IdParams, tags, summary: 'An added context with its document' } },
    ({ principal, params }) => {
      const context = contexts.records.get(principal.tenant, params.id)
      return { ...described(context), document: JSON.parse(context.text) as unknown }
    },
  )

  scope.delete(
    '/v1/contexts/:id',
    { config, schema: { params: IdParams, tags, summary: 'Remove an added context' } },
    ({ principal, params }, reply) => {
      const { id, url } = contexts.records.get(principal.tenant, params.id)
      contexts.records.remove(principal.tenant, id)
      parts.audit.record(principal, { action: 'context.removed', subject: id, label: url })
      return reply.code(204).send()
    },
  )
}

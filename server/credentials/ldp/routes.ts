import type { AddedContext } from '../../../shared/credentials/contexts.ts'
import type { Audit } from '../../access/audit.ts'
import type { Scope } from '../../base/http.ts'
import type { JsonObject } from '../../base/json.ts'
import { serve } from '../../base/serve.ts'
import { addContext, type AddingParts } from './add-context.ts'
import type { StoredContext } from './contexts.ts'

function described({ id, url, source, addedAt, bytes }: StoredContext): AddedContext {
  return { id, url, source, addedAt, bytes }
}

export function contextRoutes(scope: Scope, parts: AddingParts & { audit: Audit }): void {
  const { contexts } = parts.linkedData

  serve(scope, 'GET /v1/contexts', async ({ principal }) => {
    const { BUNDLED } = await import('./bundled.ts')
    return { added: contexts.list(principal.tenant).map(described), bundled: [...BUNDLED.keys()].sort() }
  })

  serve(scope, 'POST /v1/contexts', async ({ principal, body }) => {
    const context = await addContext(parts, principal.tenant, body.url, body.document)
    parts.audit.record(principal, { action: 'context.added', subject: context.id, label: context.url })
    return described(context)
  })

  serve(scope, 'GET /v1/contexts/:id', ({ principal, params }) => {
    const context = contexts.records.get(principal.tenant, params.id)
    return { ...described(context), document: JSON.parse(context.text) as JsonObject }
  })

  serve(scope, 'DELETE /v1/contexts/:id', ({ principal, params }) => {
    const { id, url } = contexts.records.get(principal.tenant, params.id)
    contexts.records.remove(principal.tenant, id)
    parts.audit.record(principal, { action: 'context.removed', subject: id, label: url })
  })
}

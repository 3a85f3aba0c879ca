import type { Audit } from '../../access/audit.ts'
import { notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Configurations } from './configurations.ts'
import { schemaText, typeMetadata } from './describe.ts'
import { saveCredential, saveIssuance, type SavingParts } from './saving.ts'
import { shownCredential, shownIssuance } from './shown.ts'

type RouteParts = SavingParts & { audit: Audit }

export function credentialRoutes(scope: Scope, parts: RouteParts): void {
  const { credentials } = parts.configurations

  serve(scope, 'GET /issuer-management/credentials', ({ principal }) =>
    credentials.list(principal.tenant).map((config) => shownCredential(principal, config)),
  )

  serve(scope, 'POST /issuer-management/credentials', async ({ principal, body }) => {
    const { value, changed, warnings } = await saveCredential(parts, principal.tenant, body)
    if (changed) parts.audit.record(principal, { action: 'configuration.saved', label: value.id })
    return { ...value, warnings }
  })

  serve(scope, 'GET /issuer-management/credentials/:id', ({ principal, params }) =>
    shownCredential(principal, credentials.get(principal.tenant, params.id)),
  )

  serve(scope, 'DELETE /issuer-management/credentials/:id', ({ principal, params }) => {
    const { id } = credentials.get(principal.tenant, params.id)
    credentials.remove(principal.tenant, id)
    parts.audit.record(principal, { action: 'configuration.removed', label: id })
    return { id }
  })
}

export function issuanceRoutes(scope: Scope, parts: RouteParts): void {
  serve(scope, 'GET /issuer-management/issuance', ({ principal }) =>
    shownIssuance(principal, parts.configurations.issuance(principal.tenant)),
  )

  serve(scope, 'POST /issuer-management/issuance', ({ principal, body }) => {
    const { value, changed, warnings } = saveIssuance(parts, principal.tenant, body)
    if (changed) parts.audit.record(principal, { action: 'configuration.issuance_changed' })
    return { ...shownIssuance(principal, value), warnings }
  })
}

export function typeMetadataRoutes(scope: Scope, configurations: Configurations): void {
  serve(scope, 'GET /:tenant/credentials-metadata/vct/:id', ({ params: { tenant, id } }) =>
    typeMetadata(configurations.links(tenant), configurations.credentials.get(tenant, id)),
  )

  serve(scope, 'GET /:tenant/credentials-metadata/schema/:id', ({ params: { tenant, id } }) => {
    const { schema } = configurations.credentials.get(tenant, id)
    if (!schema) throw notFound('schema')
    return Buffer.from(schemaText(configurations.links(tenant), schema))
  })
}

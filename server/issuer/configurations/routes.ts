import { IdParams } from '../../../shared/base/fields.ts'
import type { Audit } from '../../access/audit.ts'
import { notFound } from '../../base/errors.ts'
import { type Scope, TenantIdParams } from '../../base/http.ts'
import type { Configurations } from './configurations.ts'
import { schemaText, typeMetadata } from './describe.ts'
import { CredentialInput } from './input/credential.ts'
import { IssuanceInput } from './input/issuance.ts'
import { saveCredential, saveIssuance, type SavingParts } from './saving.ts'
import { shownCredential, shownIssuance } from './shown.ts'

type RouteParts = SavingParts & { audit: Audit }

export const MANAGE = 'issuance:manage'
export const READ = { needs: [MANAGE, 'issuance:offer'] } as const
const tags = ['Credential configurations']

/** An older path gets the same routes by naming itself. */
export function credentialRoutes(
  scope: Scope,
  parts: RouteParts,
  path = '/issuer-management/credentials',
): void {
  const { credentials } = parts.configurations

  scope.get(
    path,
    { config: READ, schema: { tags, summary: 'List the credential configurations' } },
    ({ principal }) => credentials.list(principal.tenant).map((config) => shownCredential(principal, config)),
  )

  scope.post(
    path,
    {
      config: { needs: MANAGE, audit: false },
      schema: { tags, summary: 'Create or replace a credential configuration', body: CredentialInput },
    },
    async ({ principal, body }, reply) => {
      const { value, changed, warnings } = await saveCredential(parts, principal.tenant, body)
      if (changed) parts.audit.record(principal, { action: 'configuration.saved', label: value.id })
      return reply.code(201).send({ ...value, warnings })
    },
  )

  scope.get(
    `${path}/:id`,
    { config: READ, schema: { tags, summary: 'Read a credential configuration', params: IdParams } },
    ({ principal, params }) => shownCredential(principal, credentials.get(principal.tenant, params.id)),
  )

  scope.delete(
    `${path}/:id`,
    {
      config: { needs: MANAGE, audit: false },
      schema: { tags, summary: 'Delete a credential configuration', params: IdParams },
    },
    ({ principal, params }) => {
      const { id } = credentials.get(principal.tenant, params.id)
      credentials.remove(principal.tenant, id)
      parts.audit.record(principal, { action: 'configuration.removed', label: id })
      return { id }
    },
  )
}

export function issuanceRoutes(scope: Scope, parts: RouteParts): void {
  const path = '/issuer-management/issuance'

  scope.get(
    path,
    { config: READ, schema: { tags, summary: 'Read the issuance configuration' } },
    ({ principal }) => shownIssuance(principal, parts.configurations.issuance(principal.tenant)),
  )

  scope.post(
    path,
    {
      config: { needs: MANAGE, audit: false },
      schema: {
        tags,
        summary: 'Change the issuance configuration; what is left out stays',
        body: IssuanceInput,
      },
    },
    ({ principal, body }, reply) => {
      const { value, changed, warnings } = saveIssuance(parts, principal.tenant, body)
      if (changed) parts.audit.record(principal, { action: 'configuration.issuance_changed' })
      return reply.code(201).send({ ...shownIssuance(principal, value), warnings })
    },
  )
}

export function typeMetadataRoutes(
  scope: Scope,
  configurations: Configurations,
  path = '/:tenant/credentials-metadata',
): void {
  scope.get(
    `${path}/vct/:id`,
    { schema: { tags, summary: "A credential's type metadata", params: TenantIdParams } },
    ({ params: { tenant, id } }) =>
      typeMetadata(configurations.links(tenant), configurations.credentials.get(tenant, id)),
  )

  scope.get(
    `${path}/schema/:id`,
    { schema: { tags, summary: "A credential's JSON schema", params: TenantIdParams } },
    ({ params: { tenant, id } }, reply) => {
      const { schema } = configurations.credentials.get(tenant, id)
      if (!schema) throw notFound('schema')
      return reply.type('application/json').send(schemaText(configurations.links(tenant), schema))
    },
  )
}

import { z } from 'zod'
import { type Scope, TenantIdParams, TenantParams } from '../base/http.ts'
import type { OwnStatusLists } from './own-lists.ts'
import { BITSTRING_FORMS } from './publication.ts'

const TYPE = 'application/statuslist+jwt'
const tags = ['Status lists']

export function publishedListRoutes(scope: Scope, { ownLists }: { ownLists: OwnStatusLists }): void {
  scope.get(
    '/:tenant/status-lists/:id',
    { schema: { params: TenantIdParams, tags, summary: 'The list that a credential names' } },
    async ({ params }, reply) => {
      const token = await ownLists.token(params.tenant, params.id)
      return reply.type(TYPE).send(token)
    },
  )

  scope.get(
    '/:tenant/status-lists/:id/:form',
    {
      schema: {
        params: TenantIdParams.extend({ form: z.enum(BITSTRING_FORMS) }),
        tags,
        summary: 'The same as a Bitstring Status List',
      },
    },
    async ({ params }, reply) => {
      const list = await ownLists.token(params.tenant, params.id, params.form)
      return reply.type(typeof list === 'string' ? 'application/jwt' : 'application/json').send(list)
    },
  )

  scope.get(
    '/:tenant/status-management/status-list',
    { schema: { params: TenantParams, tags, summary: 'The list that is being filled' } },
    async ({ params }, reply) => {
      const token = await ownLists.currentToken(params.tenant)
      return reply.type(TYPE).send(token)
    },
  )
}

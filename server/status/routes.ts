import { type Scope, TenantIdParams } from '../base/http.ts'
import type { OwnStatusLists } from './own-lists.ts'

export function publishedListRoutes(scope: Scope, { ownLists }: { ownLists: OwnStatusLists }): void {
  scope.get(
    '/:tenant/status-lists/:id',
    { schema: { params: TenantIdParams } },
    async ({ params }, reply) => {
      const token = await ownLists.token(params.tenant, params.id)
      return reply.type('application/statuslist+jwt').send(token)
    },
  )
}

import { JWT } from '../../shared/api/protocol.ts'
import { STATUS_LIST_CWT, STATUS_LIST_TOKEN } from '../../shared/api/status.ts'
import type { Scope } from '../base/http.ts'
import { asText } from '../base/json.ts'
import { serve } from '../base/serve.ts'
import type { OwnStatusLists } from './own-lists.ts'

export function publishedListRoutes(scope: Scope, { ownLists }: { ownLists: OwnStatusLists }): void {
  serve(scope, 'GET /:tenant/status-lists/:id', async ({ params, headers }, reply) => {
    const wantsCwt = /statuslist\+(cwt|jwt)/.exec(headers.accept ?? '')?.[1] === 'cwt'
    const token = await ownLists.token(params.tenant, params.id, wantsCwt ? 'cwt' : 'token')
    reply.header('vary', 'accept')
    return wantsCwt
      ? reply.type(STATUS_LIST_CWT).send(Buffer.from(asText(token), 'base64url'))
      : reply.type(STATUS_LIST_TOKEN).send(token)
  })

  serve(scope, 'GET /:tenant/status-lists/:id/:form', async ({ params }, reply) => {
    const list = await ownLists.token(params.tenant, params.id, params.form)
    return typeof list === 'string' ? reply.type(JWT).send(list) : list
  })

  serve(scope, 'GET /:tenant/status-management/status-lists', async ({ params }) => ({
    status_lists: await ownLists.addresses(params.tenant),
  }))

  serve(scope, 'GET /:tenant/status-management/status-list', async ({ params }, reply) => {
    const token = await ownLists.currentToken(params.tenant)
    return reply.type(STATUS_LIST_TOKEN).send(token)
  })
}

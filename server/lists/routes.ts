import type { Principal } from '../../shared/access/access.ts'
import type { Audit } from '../access/audit.ts'
import type { PublicUrl, Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Events } from '../events/events.ts'
import type { Store } from '../store/store.ts'
import type { EventLists } from './event-lists.ts'
import type { Links } from './links.ts'
import type { ListName } from './lists.ts'

interface Parts {
  store: Store
  audit: Audit
  events: Events
  eventLists: EventLists
  links: Links
  walletOrigin: PublicUrl
}

interface Request {
  principal: Principal
  params: { id: string; name: string }
}

const listOf = ({ principal, params }: Request): ListName => ({
  tenant: principal.tenant,
  eventId: params.id,
  name: params.name,
})

export function listRoutes(scope: Scope, parts: Parts): void {
  const { store, audit, events, eventLists, links } = parts

  function audited<Result>(request: Request, action: string, work: (list: ListName) => Result): Result {
    return store.transaction(() => {
      const result = work(listOf(request))
      audit.record(request.principal, { action, subject: request.params.id, detail: request.params.name })
      return result
    })
  }

  serve(scope, 'GET /v1/events/:id/lists', ({ principal: { tenant }, params }) => ({
    items: eventLists.all(tenant, events.get(tenant, params.id)),
  }))

  serve(scope, 'PUT /v1/events/:id/lists/:name', (request) =>
    audited(request, 'event.list_saved', (list) => eventLists.save(list, request.body)),
  )

  serve(scope, 'DELETE /v1/events/:id/lists/:name', async (request) => {
    audited(request, 'event.list_removed', (list) => eventLists.get(list))
    await eventLists.remove(listOf(request))
  })

  serve(scope, 'POST /v1/events/:id/lists/:name/link', (request) =>
    audited(request, 'event.list_link_made', (list) => {
      // Saved, so that the list outlasts its last guest.
      const { name } = eventLists.save({ ...list, name: eventLists.get(list).name }, {})
      // A browser sends no fragment, so the token is in no proxy's log and in no referrer.
      return { url: `${parts.walletOrigin()}/list#${links.make({ ...list, name })}` }
    }),
  )

  serve(scope, 'DELETE /v1/events/:id/lists/:name/link', (request) =>
    audited(request, 'event.list_link_ended', (list) => {
      eventLists.get(list)
      links.end(list)
    }),
  )
}

import type { Clock } from '../../shared/base/clock.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { eventPage } from './event-page.ts'
import type { Events } from './events.ts'

// An event is made together with its first door, so that route is in door/.
export function eventRoutes(scope: Scope, { events, clock }: { events: Events; clock: Clock }): void {
  serve(scope, 'GET /v1/events', ({ principal: { tenant }, query }) =>
    Object.keys(query).length === 0
      ? { items: events.listWithGuestBooks(tenant) }
      : eventPage(events.list(tenant), query, clock()),
  )

  serve(scope, 'GET /v1/events/:id', ({ principal, params }) => events.get(principal.tenant, params.id))

  serve(scope, 'PATCH /v1/events/:id', ({ principal: { tenant }, params, body }) =>
    events.save(tenant, events.withChange(tenant, events.get(tenant, params.id), body)),
  )
}

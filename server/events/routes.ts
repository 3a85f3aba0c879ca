import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Events } from './events.ts'

// An event is made together with its first door, so that route is in door/.
export function eventRoutes(scope: Scope, { events }: { events: Events }): void {
  serve(scope, 'GET /v1/events', ({ principal }) => ({ items: events.listWithGuestBooks(principal.tenant) }))

  serve(scope, 'GET /v1/events/:id', ({ principal, params }) => events.get(principal.tenant, params.id))

  serve(scope, 'PATCH /v1/events/:id', ({ principal, params, body }) =>
    events.update(principal.tenant, params.id, body),
  )
}

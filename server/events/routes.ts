import { EventChange } from '../../shared/events/events.ts'
import { IdParams } from '../../shared/base/fields.ts'
import type { Scope } from '../base/http.ts'
import type { Events } from './events.ts'

// An event is made together with its first door, so that route is the door's.
export function eventRoutes(scope: Scope, { events }: { events: Events }): void {
  scope.get('/v1/events', { config: { needs: 'door:read' } }, ({ principal }) => ({
    items: events.list(principal.tenant),
  }))

  scope.get(
    '/v1/events/:id',
    { config: { needs: 'door:read' }, schema: { params: IdParams } },
    ({ principal, params }) => events.get(principal.tenant, params.id),
  )

  scope.patch(
    '/v1/events/:id',
    {
      config: { needs: 'events:manage', audit: 'event.changed' },
      schema: { params: IdParams, body: EventChange },
    },
    ({ principal, params, body }) => events.update(principal.tenant, params.id, body),
  )
}

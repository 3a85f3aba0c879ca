import { serve } from '../base/serve.ts'
import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import { copyEvent, repeatEvent } from './copies.ts'
import { answerAboutEntries, deleteEvent } from './deletion.ts'
import { nearbyDoors } from './nearby.ts'
import { Programme } from './programme.ts'

export interface SeasonParts {
  programme: Programme
}

/** One event after another: copying and deleting them with their doors, and which of them a device serves. */
export function openSeasons(core: Core): FeatureWith<SeasonParts> {
  const { events, clock } = core
  const programme = new Programme(core)
  const parts = { ...core, programme }
  answerAboutEntries(parts)
  return {
    parts: { programme },
    routes(scope) {
      serve(scope, 'POST /v1/events/:id/copies', ({ principal, params, body }) =>
        copyEvent(parts, principal.tenant, params.id, body),
      )

      serve(scope, 'POST /v1/events/:id/repeats', ({ principal, params, body }) => ({
        items: repeatEvent(parts, principal.tenant, params.id, body),
      }))

      serve(scope, 'DELETE /v1/events/:id', ({ principal, params }) =>
        deleteEvent(parts, principal.tenant, params.id),
      )

      serve(scope, 'GET /v1/events/:id/locks', ({ principal: { tenant }, params }) => ({
        items: programme.doorsOf(tenant, events.get(tenant, params.id).id),
      }))

      serve(scope, 'GET /v1/current-door', ({ principal, query }) => ({
        current: programme.current(principal.tenant, query),
      }))

      serve(scope, 'GET /v1/nearby-doors', ({ principal, query }) =>
        nearbyDoors(programme.all(principal.tenant), query, clock()),
      )
    },
  }
}

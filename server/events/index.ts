import type { Basics, FeatureWith } from '../feature/feature.ts'
import { type Events, openEvents } from './events.ts'
import { eventRoutes } from './routes.ts'

export interface EventParts {
  events: Events
}

export function startEvents(needs: Basics): FeatureWith<EventParts> {
  const parts = { events: openEvents(needs) }
  parts.events.changed.listen(() => needs.displayChanged.emit())
  return { parts, routes: (scope) => eventRoutes(scope, parts) }
}

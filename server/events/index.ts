import type { Basics, FeatureWith } from '../feature/feature.ts'
import { Events } from './events.ts'
import { eventRoutes } from './routes.ts'

export interface EventParts {
  events: Events
}

export function startEvents(needs: Basics): FeatureWith<EventParts> {
  const parts = { events: new Events(needs) }
  parts.events.changed.listen(() => needs.displayChanged.emit())
  return { parts, routes: (scope) => eventRoutes(scope, parts) }
}

import type { VenueEvent } from '../../shared/events/events.ts'
import { Signal } from '../base/signal.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import { Events } from './events.ts'
import { eventRoutes } from './routes.ts'

export interface EventCopy {
  tenant: string
  from: VenueEvent
  to: VenueEvent
  /** Moves a time along with the event, on its clock. A time with an offset comes back with one. */
  shiftOf: (time: string) => string
}

export interface EventParts {
  events: Events
  /** These emit inside the transaction, so that each feature copies or removes what it keeps for an event. */
  eventCopying: Signal<EventCopy>
  eventDeleting: Signal<{ tenant: string; event: VenueEvent }>
}

export function startEvents(needs: Basics): FeatureWith<EventParts> {
  const parts: EventParts = {
    events: new Events(needs),
    eventCopying: new Signal(),
    eventDeleting: new Signal(),
  }
  parts.events.changed.listen(() => needs.displayChanged.emit())
  return { parts, routes: (scope) => eventRoutes(scope, { ...needs, ...parts }) }
}

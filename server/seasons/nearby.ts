import type { EventDoors, NearbyDoors, NearbyQuery } from '../../shared/events/doors.ts'
import type { VenueEvent, When } from '../../shared/events/events.ts'
import { findEvents } from '../events/event-page.ts'

const OFFERED: [When, number][] = [
  ['current', 20],
  ['upcoming', 8],
  ['undated', 10],
  ['past', 3],
]
const MAX_FOUND_OF_A_KIND = 10

/** The events that a picker offers: those around today, then the guest books. */
export function nearbyDoors(
  all: EventDoors[],
  { q, include = '', credentials }: NearbyQuery,
  now: number,
): NearbyDoors {
  const fitting = credentials
    ? all
        .map(({ event, doors }) => ({
          event,
          doors: doors.filter((door) => door.credentialQuery || event.forCredentials),
        }))
        .filter(({ doors }) => doors.length > 0)
    : all
  const byId = new Map(fitting.map((one) => [one.event.id, one]))
  const found = findEvents(
    fitting.map(({ event }) => event),
    { q, archived: 'false' },
    now,
  )
  const events = found.filter((event) => !event.forCredentials)

  // A credential door that is left out here could be edited nowhere, so only copies on other nights are.
  const isLone = (event: VenueEvent): boolean => !!credentials && !event.seriesId
  const near = OFFERED.flatMap(([when, limit]) =>
    findEvents(events, { when }, now).filter(
      (event, index) => index < (q ? MAX_FOUND_OF_A_KIND : limit) || isLone(event),
    ),
  )
  const wanted = new Set(include.split(','))
  const named = fitting
    .filter(({ event, doors }) => [event, ...doors].some(({ id }) => wanted.has(id)))
    .map(({ event }) => event)
  const listed = new Set([...near, ...named, ...found.filter((event) => event.forCredentials)])
  return {
    items: [...listed].flatMap(({ id }) => byId.get(id) ?? []),
    more: found.some((event) => !listed.has(event)),
  }
}

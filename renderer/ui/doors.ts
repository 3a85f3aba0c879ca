import type { Items } from '../../shared/base/fields.ts'
import type { Door } from '../../shared/door/doors.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { StoredSession } from './session.svelte.ts'

export interface EventWithDoors {
  event: VenueEvent
  locks: Door[]
}

/** Newest first. Events that only hold a credential door's guests come last, so that none is anyone's default. */
export async function readEvents(session: StoredSession): Promise<VenueEvent[]> {
  const { items } = await session.get<Items<VenueEvent>>('/v1/events')
  return items.toSorted((a, b) => Number(!!a.forCredentials) - Number(!!b.forCredentials))
}

/** The events that have passes to issue, import, print or mail. */
export async function readPassEvents(session: StoredSession): Promise<Items<VenueEvent>> {
  return { items: (await readEvents(session)).filter((event) => !event.forCredentials) }
}

export function doorLabel(event: VenueEvent, lock: Door): string {
  return event.name === lock.name ? lock.name : `${event.name} · ${lock.name}`
}

/** In the order of `readEvents`. */
export async function readEventsWithDoors(session: StoredSession): Promise<EventWithDoors[]> {
  const [events, locks] = await Promise.all([readEvents(session), session.get<Items<Door>>('/v1/locks')])
  return events.map((event) => ({
    event,
    locks: locks.items.filter((lock) => lock.eventId === event.id),
  }))
}

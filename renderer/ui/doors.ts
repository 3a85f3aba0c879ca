import type { VenueEvent } from '../../shared/events.ts'
import type { Items } from '../../shared/fields.ts'
import type { Lock } from '../../shared/locks.ts'
import type { StoredSession } from './session.svelte.ts'

export interface EventWithLocks {
  event: VenueEvent
  locks: Lock[]
}

/** Newest first. */
export async function readEventsWithLocks(session: StoredSession): Promise<EventWithLocks[]> {
  const [events, locks] = await Promise.all([
    session.get<Items<VenueEvent>>('/v1/events'),
    session.get<Items<Lock>>('/v1/locks'),
  ])
  return events.items.map((event) => ({
    event,
    locks: locks.items.filter((lock) => lock.eventId === event.id),
  }))
}

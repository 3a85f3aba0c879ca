import type { VenueEvent } from '../../shared/events.ts'
import type { Items } from '../../shared/fields.ts'
import type { Lock } from '../../shared/locks.ts'
import type { StoredSession } from './session.svelte.ts'

export interface EventWithLocks {
  event: VenueEvent
  locks: Lock[]
}

/** Newest first. Events that only hold a credential lock's guests come last, so that none is anyone's default. */
export async function readEvents(session: StoredSession): Promise<VenueEvent[]> {
  const { items } = await session.get<Items<VenueEvent>>('/v1/events')
  return items.toSorted((a, b) => Number(!!a.forCredentials) - Number(!!b.forCredentials))
}

/** The events that have passes to issue, import, print or mail. */
export async function readPassEvents(session: StoredSession): Promise<Items<VenueEvent>> {
  return { items: (await readEvents(session)).filter((event) => !event.forCredentials) }
}

export function doorLabel(event: VenueEvent, lock: Lock): string {
  return event.name === lock.name ? lock.name : `${event.name} · ${lock.name}`
}

/** In the order of `readEvents`. */
export async function readEventsWithLocks(session: StoredSession): Promise<EventWithLocks[]> {
  const [events, locks] = await Promise.all([readEvents(session), session.get<Items<Lock>>('/v1/locks')])
  return events.map((event) => ({
    event,
    locks: locks.items.filter((lock) => lock.eventId === event.id),
  }))
}

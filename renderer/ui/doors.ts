import type { Items } from '../../shared/base/fields.ts'
import type { Door } from '../../shared/door/doors.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { StoredSession } from './session.svelte.ts'

export interface ListedDoor extends Door {
  /** Its event, or its guest book. Either gives the door its time zone and its guests. */
  event: VenueEvent
  /** The door belongs to no event. Its guests come with credentials, and it has no passes. */
  hasGuestBook: boolean
}

const isGuestBook = (event: VenueEvent): boolean => !!event.forCredentials

/** The venue's events, newest first. */
export async function readEvents(session: StoredSession): Promise<Items<VenueEvent>> {
  const { items } = await session.call('GET /v1/events')
  return { items: items.filter((event) => !isGuestBook(event)) }
}

/** Guest books come last, so that none becomes a screen's default. */
export async function readEventsAndGuestBooks(session: StoredSession): Promise<VenueEvent[]> {
  const { items } = await session.call('GET /v1/events')
  return items.toSorted((a, b) => Number(isGuestBook(a)) - Number(isGuestBook(b)))
}

/** In the order of `readEventsAndGuestBooks`, and each event's doors oldest first. */
export async function readDoors(session: StoredSession): Promise<ListedDoor[]> {
  const [events, doors] = await Promise.all([readEventsAndGuestBooks(session), session.call('GET /v1/locks')])
  return events.flatMap((event) =>
    doors.items
      .filter(({ eventId }) => eventId === event.id)
      .map((door) => ({ ...door, event, hasGuestBook: isGuestBook(event) }))
      .toReversed(),
  )
}

export function doorLabel({ event, name }: ListedDoor): string {
  return event.name === name ? name : `${event.name} · ${name}`
}

export function doorOption(door: ListedDoor): { value: string; label: string } {
  return { value: door.id, label: doorLabel(door) }
}

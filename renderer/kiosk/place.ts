import type { VenueEvent } from '../../shared/events.ts'
import type { Lock } from '../../shared/locks.ts'
import type { Venue } from '../../shared/venue.ts'
import { readEventsWithLocks } from '../ui/doors.ts'
import { kiosk } from '../ui/session.svelte.ts'

const REMEMBERED_LOCK = 'gatehouse.kiosk.lock'

/** Where this kiosk stands. */
export interface Place {
  venue: Venue
  event: VenueEvent
  lock: Lock
}

export async function readPlace(lockId: string): Promise<Place> {
  const [venue, lock] = await Promise.all([
    kiosk.get<Venue>('/v1/venue'),
    kiosk.get<Lock>(`/v1/locks/${lockId}`),
  ])
  return { venue, lock, event: await kiosk.get<VenueEvent>(`/v1/events/${lock.eventId}`) }
}

/** The door in the address, else the last one shown here, else the newest. */
export async function choosePlace(): Promise<Place | 'no_events' | 'unknown_door'> {
  const locks = (await readEventsWithLocks(kiosk)).flatMap(({ locks }) => locks)
  const withId = (wanted: string | null): Lock | undefined => locks.find(({ id }) => id === wanted)
  const named = new URLSearchParams(location.search).get('lock')
  // Another door in place of a named one would turn that event's guests away.
  const lock = named ? withId(named) : (withId(localStorage.getItem(REMEMBERED_LOCK)) ?? locks[0])
  if (!lock) return locks.length ? 'unknown_door' : 'no_events'
  localStorage.setItem(REMEMBERED_LOCK, lock.id)
  return readPlace(lock.id)
}

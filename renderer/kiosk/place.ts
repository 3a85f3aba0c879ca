import type { Door } from '../../shared/door/doors.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { Venue } from '../../shared/venue/venue.ts'
import { chooseDoor, kioskLockId, lastKioskLockId, rememberKioskLock } from '../ui/scanner/door-choice.ts'
import { kiosk } from '../ui/session.svelte.ts'

/** Where this kiosk stands. */
export interface Place {
  venue: Venue
  event: VenueEvent
  lock: Door
}

export async function readPlace(lockId: string): Promise<Place> {
  const [venue, lock] = await Promise.all([
    kiosk.get<Venue>('/v1/venue'),
    kiosk.get<Door>(`/v1/locks/${lockId}`),
  ])
  return { venue, lock, event: await kiosk.get<VenueEvent>(`/v1/events/${lock.eventId}`) }
}

export type NoPlace = 'no_events' | 'unknown_door' | 'removed_door'

/** The door in the address, else the last one shown here, else the newest. */
export async function choosePlace(): Promise<Place | NoPlace> {
  const wanted = kioskLockId()
  const door = await chooseDoor(kiosk, wanted)
  if (typeof door === 'string') return wanted && wanted === lastKioskLockId() ? 'removed_door' : door
  rememberKioskLock(door.lock.id)
  return readPlace(door.lock.id)
}

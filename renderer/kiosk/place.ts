import type { VenueEvent } from '../../shared/events.ts'
import type { Lock } from '../../shared/locks.ts'
import type { Venue } from '../../shared/venue.ts'
import { chooseDoor, lockInAddress, rememberKioskLock } from '../ui/scanner/door-choice.ts'
import { kiosk } from '../ui/session.svelte.ts'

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
  const door = await chooseDoor(kiosk, lockInAddress())
  if (typeof door === 'string') return door
  rememberKioskLock(door.lock.id)
  return readPlace(door.lock.id)
}

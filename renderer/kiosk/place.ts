import type { Door } from '../../shared/door/doors.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { Venue } from '../../shared/venue/venue.ts'
import { chooseDoor, kioskDoorId, lastKioskDoorId, rememberKioskDoor } from '../ui/scanner/door-choice.ts'
import { kiosk } from '../ui/session.svelte.ts'

/** Where this kiosk stands. */
export interface Place {
  venue: Venue
  event: VenueEvent
  door: Door
}

export async function readPlace(lockId: string): Promise<Place> {
  const [venue, door] = await Promise.all([
    kiosk.call('GET /v1/venue'),
    kiosk.call('GET /v1/locks/:id', { id: lockId }),
  ])
  return { venue, door, event: await kiosk.call('GET /v1/events/:id', { id: door.eventId }) }
}

export type NoPlace = 'no_events' | 'unknown_door' | 'removed_door'

/** The door in the address, else the last one shown here, else the newest. */
export async function choosePlace(): Promise<Place | NoPlace> {
  const wanted = kioskDoorId()
  const door = await chooseDoor(kiosk, wanted)
  if (typeof door === 'string') return wanted && wanted === lastKioskDoorId() ? 'removed_door' : door
  rememberKioskDoor(door.id)
  return readPlace(door.id)
}

import type { Door } from '../../shared/door/doors.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { Venue } from '../../shared/venue/venue.ts'
import { findDoor, kioskDoorId, lastKioskDoorId, rememberKioskDoor } from '../ui/scanner/door-choice.ts'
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

/** Read once, so that another kiosk tab of this browser cannot move this one. */
const wanted = kioskDoorId()
let isRemembered = false

/** Tonight's counterpart of the door in the address, else of the last one given here, else the current event's first. */
export async function choosePlace(): Promise<Place | NoPlace> {
  const found = await findDoor(kiosk, wanted, null)
  if (typeof found === 'string') return wanted && wanted === lastKioskDoorId() ? 'removed_door' : found
  if (wanted && !isRemembered) rememberKioskDoor(wanted)
  isRemembered = true
  const { door } = found
  return { venue: await kiosk.call('GET /v1/venue'), door, event: door.event }
}

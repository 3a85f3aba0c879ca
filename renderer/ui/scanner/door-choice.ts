import type { Door } from '../../../shared/door/doors.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import { readEventsWithDoors } from '../doors.ts'
import type { StoredSession } from '../session.svelte.ts'

const KIOSK_LOCK = 'gatehouse.kiosk.lock'

export interface EventDoor {
  event: VenueEvent
  lock: Door
}

export const lockInAddress = (): string | null => new URLSearchParams(location.search).get('lock')

export const lastKioskLockId = (): string | null => localStorage.getItem(KIOSK_LOCK)

/** The door that the kiosk page is to show, unless it has never had one. */
export const kioskLockId = (): string | null => lockInAddress() ?? lastKioskLockId()

export function rememberKioskLock(lockId: string): void {
  localStorage.setItem(KIOSK_LOCK, lockId)
}

/** Newest event first, and each event's doors in the order in which they were made. */
export async function readDoors(session: StoredSession): Promise<EventDoor[]> {
  const events = await readEventsWithDoors(session)
  return events.flatMap(({ event, locks }) => locks.toReversed().map((lock) => ({ event, lock })))
}

/** The named door, else the last one that the kiosk page showed here, else the newest event's first. */
export async function chooseDoor(
  session: StoredSession,
  named: string | null,
): Promise<EventDoor | 'no_events' | 'unknown_door'> {
  return pickDoor(await readDoors(session), named)
}

export function pickDoor(doors: EventDoor[], named: string | null): EventDoor | 'no_events' | 'unknown_door' {
  const withId = (wanted: string | null): EventDoor | undefined =>
    doors.find(({ lock }) => lock.id === wanted)
  // Another door in place of a named one would turn that event's guests away.
  const door = named ? withId(named) : (withId(lastKioskLockId()) ?? doors[0])
  return door ?? (doors.length ? 'unknown_door' : 'no_events')
}

import type { VenueEvent } from '../../../shared/events.ts'
import type { Lock } from '../../../shared/locks.ts'
import { readEventsWithLocks } from '../doors.ts'
import type { StoredSession } from '../session.svelte.ts'

const KIOSK_LOCK = 'gatehouse.kiosk.lock'

export interface EventDoor {
  event: VenueEvent
  lock: Lock
}

export const lockInAddress = (): string | null => new URLSearchParams(location.search).get('lock')

export function rememberKioskLock(lockId: string): void {
  localStorage.setItem(KIOSK_LOCK, lockId)
}

/** The named door, else the last one that the kiosk page showed here, else the newest. */
export async function chooseDoor(
  session: StoredSession,
  named: string | null,
): Promise<EventDoor | 'no_events' | 'unknown_door'> {
  const events = await readEventsWithLocks(session)
  const doors = events.flatMap(({ event, locks }) => locks.map((lock) => ({ event, lock })))
  const withId = (wanted: string | null): EventDoor | undefined =>
    doors.find(({ lock }) => lock.id === wanted)
  // Another door in place of a named one would turn that event's guests away.
  const door = named ? withId(named) : (withId(localStorage.getItem(KIOSK_LOCK)) ?? doors[0])
  return door ?? (doors.length ? 'unknown_door' : 'no_events')
}

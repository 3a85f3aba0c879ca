import { type ListedDoor, readDoors } from '../doors.ts'
import type { StoredSession } from '../session.svelte.ts'

const KIOSK_DOOR = 'gatehouse.kiosk.lock'

const doorInAddress = (): string | null => new URLSearchParams(location.search).get('lock')

export const lastKioskDoorId = (): string | null => localStorage.getItem(KIOSK_DOOR)

/** The door that the kiosk page is to show, unless it has never had one. */
export const kioskDoorId = (): string | null => doorInAddress() ?? lastKioskDoorId()

export function rememberKioskDoor(lockId: string): void {
  localStorage.setItem(KIOSK_DOOR, lockId)
}

/** The named door, else the last one that the kiosk page showed here, else the newest event's first. */
export async function chooseDoor(
  session: StoredSession,
  named: string | null,
): Promise<ListedDoor | 'no_events' | 'unknown_door'> {
  return pickDoor(await readDoors(session), named)
}

export function pickDoor(
  doors: ListedDoor[],
  named: string | null,
): ListedDoor | 'no_events' | 'unknown_door' {
  const withId = (wanted: string | null): ListedDoor | undefined => doors.find(({ id }) => id === wanted)
  // A named door that is missing gets no stand-in, because another door would turn its guests away.
  const door = named ? withId(named) : (withId(lastKioskDoorId()) ?? doors[0])
  return door ?? (doors.length ? 'unknown_door' : 'no_events')
}

import { HOUR, SECOND } from '../../../shared/base/clock.ts'
import { isObject } from '../../../shared/base/json.ts'
import { ApiError } from '../api.ts'
import { recall, remember } from '../browser-storage.ts'
import { type ListedDoor, listedDoors, readDoors } from '../doors.ts'
import { kioskKey } from '../kiosk-tenant.ts'
import type { Resource } from '../resource.svelte.ts'
import type { StoredSession } from '../session.svelte.ts'

const KIOSK_DOOR = 'gatehouse.kiosk.lock'
const SERVED = 'gatehouse.served.'
const HELD = 'gatehouse.held'
const HELD_FOR = 6 * HOUR
const FOLLOW_EVERY_MS = 15 * SECOND

export type NoDoor = 'no_events' | 'unknown_door'

export interface ServedDoor {
  door: ListedDoor
  /** All doors of its event. */
  doors: ListedDoor[]
}

const doorInAddress = (): string | null => new URLSearchParams(location.search).get('lock')

export const lastKioskDoorId = (): string | null => localStorage.getItem(kioskKey(KIOSK_DOOR))

/** The door that the kiosk page was given, if any. */
export const kioskDoorId = (): string | null => doorInAddress() ?? lastKioskDoorId()

export function rememberKioskDoor(lockId: string): void {
  localStorage.setItem(kioskKey(KIOSK_DOOR), lockId)
}

function isHeld(lockId: string): boolean {
  const held = recall(HELD)
  return isObject(held) && held.lockId === lockId && Date.now() < Number(held.until)
}

function among(doors: ListedDoor[], lockId: string): ServedDoor | 'unknown_door' {
  const door = doors.find(({ id }) => id === lockId)
  return door ? { door, doors: doors.filter(({ eventId }) => eventId === door.eventId) } : 'unknown_door'
}

async function follow(session: StoredSession, lockId = ''): Promise<ServedDoor | NoDoor> {
  if (isHeld(lockId)) return among(await readDoors(session, { include: [lockId] }), lockId)
  const served = recall(SERVED + lockId)
  const query = { lockId, servedId: typeof served === 'string' ? served : '' }
  try {
    const { current } = await session.call('GET /v1/current-door', { query })
    if (!current) return 'no_events'
    remember(SERVED + lockId, current.door.id)
    return among(listedDoors(current), current.door.id)
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return 'unknown_door'
    throw error
  }
}

/** Tonight's counterpart of the named door, else of the kiosk page's, else the current event's first door. */
export async function findDoor(
  session: StoredSession,
  named: string | null,
  ofKiosk = lastKioskDoorId(),
): Promise<ServedDoor | NoDoor> {
  const found = await follow(session, named || (ofKiosk ?? ''))
  if (found !== 'unknown_door') return found
  const first = await follow(session)
  // A named door that is missing gets no stand-in, because another door would turn its guests away.
  return named && first !== 'no_events' ? found : first
}

export async function chooseDoor(session: StoredSession, named: string | null): Promise<ListedDoor | NoDoor> {
  const found = await findDoor(session, named)
  return typeof found === 'string' ? found : found.door
}

/** Call it when staff pick a door. If its event is over they meant it, so the device stays there for some hours. */
export async function pickDoor(session: StoredSession, lockId: string): Promise<void> {
  remember(SERVED + lockId, lockId)
  const answer = await session.call('GET /v1/current-door', { query: { lockId } }).catch(() => undefined)
  const isOver = answer && answer.current?.door.id !== lockId
  remember(HELD, isOver ? { lockId, until: Date.now() + HELD_FOR } : null)
}

/** Reads the door again as time passes, and when a phone wakes. Returns a function that stops. */
export function keepFollowing(door: Resource<unknown>): () => void {
  const wake = (): void => void (document.hidden || door.refresh())
  document.addEventListener('visibilitychange', wake)
  const stop = door.poll(FOLLOW_EVERY_MS)
  return () => {
    stop()
    document.removeEventListener('visibilitychange', wake)
  }
}

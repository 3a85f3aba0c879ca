import type { Items } from '../../shared/base/fields.ts'
import type { Door } from '../../shared/door/doors.ts'
import type { EventDoors } from '../../shared/events/doors.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import { getLocale } from './paraglide/runtime.js'
import type { StoredSession } from './session.svelte.ts'

const MAX_UPCOMING = 50
const MAX_INCLUDED = 100

export interface ListedDoor extends Door {
  /** Its event, or its guest book. Either gives the door its time zone and its guests. */
  event: VenueEvent
  /** The door belongs to no event. Its guests come with credentials, and it has no passes. */
  hasGuestBook: boolean
}

/** A door with as much of its event as a phone keeps. */
export interface DoorOfEvent extends Door {
  event: Pick<VenueEvent, 'id' | 'name' | 'timeZone' | 'alsoAdmits'>
}

interface Wanted {
  q?: string
  /** Ids of doors or events that are listed whatever their date, such as the one that is chosen. */
  include?: (string | null | undefined)[]
  credentials?: 'true'
}

export function listedDoors({ event, doors }: EventDoors): ListedDoor[] {
  return doors.map((door) => ({ ...door, event, hasGuestBook: !!event.forCredentials }))
}

/** The doors of the events around today, each event's oldest first. Guest books come last. */
export async function findDoors(
  session: StoredSession,
  { include = [], ...query }: Wanted = {},
): Promise<{ doors: ListedDoor[]; more: boolean }> {
  const ids = [...new Set(include.filter(Boolean))].slice(0, MAX_INCLUDED).join()
  const { items, more } = await session.call('GET /v1/nearby-doors', { query: { ...query, include: ids } })
  return { doors: items.flatMap(listedDoors), more }
}

export async function readDoors(session: StoredSession, wanted?: Wanted): Promise<ListedDoor[]> {
  return (await findDoors(session, wanted)).doors
}

/** The events that a form offers: those around today, and more of those to come. */
export async function readEvents(
  session: StoredSession,
  include?: Wanted['include'],
): Promise<Items<VenueEvent>> {
  const [doors, upcoming] = await Promise.all([
    readDoors(session, { include }),
    session.call('GET /v1/events', { query: { when: 'upcoming', archived: 'false', limit: MAX_UPCOMING } }),
  ])
  const near = doors.filter((door) => !door.hasGuestBook).map(({ event }) => event)
  const at = near.findIndex(({ id }) => id === upcoming.items[0]?.id)
  const all = near.toSpliced(Math.max(at, 0), 0, ...upcoming.items)
  return { items: [...new Map(all.map((event) => [event.id, event])).values()] }
}

/** With its day, since every night of a season has the same name. */
export function eventLabel({ name, startsAt, timeZone }: VenueEvent): string {
  if (!startsAt) return name
  const start = new Date(startsAt)
  const year = start.getFullYear() === new Date().getFullYear() ? undefined : 'numeric'
  const day = { weekday: 'short', day: 'numeric', month: 'short', year } as const
  return `${name}, ${start.toLocaleString(getLocale(), { timeZone, ...day, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' })}`
}

export function eventOption(event: VenueEvent): { value: string; label: string } {
  return { value: event.id, label: eventLabel(event) }
}

export function doorLabel({ event, name }: ListedDoor): string {
  return event.name === name ? eventLabel(event) : `${eventLabel(event)} · ${name}`
}

export function doorOption(door: ListedDoor): { value: string; label: string } {
  return { value: door.id, label: doorLabel(door) }
}

import type { Clock } from '../../shared/base/clock.ts'
import type { Door } from '../../shared/door/doors.ts'
import type { CurrentDoor, DoorQuery, EventDoors } from '../../shared/events/doors.ts'
import { doorToServe } from '../../shared/events/following.ts'
import { notFound } from '../base/errors.ts'
import type { Doors } from '../door/doors.ts'
import type { Events } from '../events/events.ts'
import type { Store } from '../store/store.ts'

/** Only a door's last few verdicts are read, so that a long run of denials costs little. */
const LAST_ENTRY = `SELECT max(at) AS at FROM (
    SELECT at, decision, direction, look FROM verdicts WHERE lock_id = ? ORDER BY stamp DESC LIMIT 100
  ) WHERE decision = 'admit' AND direction = 'in' AND NOT look AND at <= ?`

interface Parts {
  store: Store
  clock: Clock
  events: Events
  doors: Doors
}

/** Each tenant's events with their doors. They are kept in memory, because devices ask before a scan. */
export class Programme {
  readonly #parts: Parts
  readonly #kept = new Map<string, EventDoors[]>()

  constructor(parts: Parts) {
    this.#parts = parts
    for (const { changed } of [parts.events, parts.doors])
      changed.listen(({ tenant }) => this.#kept.delete(tenant))
  }

  /** Newest first, with guest books. Callers share the answer, and must not change it. */
  all(tenant: string): EventDoors[] {
    let all = this.#kept.get(tenant)
    if (!all) {
      const { events, doors } = this.#parts
      const byEvent = Map.groupBy(doors.list(tenant).reverse(), ({ eventId }) => eventId)
      all = events.listWithGuestBooks(tenant).map((event) => ({ event, doors: byEvent.get(event.id) ?? [] }))
      this.#kept.set(tenant, all)
    }
    return all
  }

  /** Oldest first. */
  doorsOf(tenant: string, eventId: string): Door[] {
    return this.all(tenant).find(({ event }) => event.id === eventId)?.doors ?? []
  }

  /** Undefined if the chosen door is gone. It gets no stand-in, because another door would turn its guests away. */
  findCurrent(tenant: string, { lockId, servedId }: DoorQuery = {}): CurrentDoor['current'] | undefined {
    const { store, clock } = this.#parts
    const events = this.all(tenant)
    const doors = events.flatMap((one) => one.doors)
    const served = doors.find(({ id }) => id === servedId)
    // The night on which the door was chosen may have been deleted since the device moved on.
    const chosen = lockId ? (doors.find(({ id }) => id === lockId) ?? served) : undefined
    if (lockId && !chosen) return undefined

    const now = clock()
    const entries = new Map<string, number>()
    const entryAt = ({ id }: Door): number => {
      if (!entries.has(id))
        entries.set(id, store.get<{ at: number | null }>(LAST_ENTRY, id, now)?.at ?? -Infinity)
      return entries.get(id) ?? -Infinity
    }
    const lastEntry = (one: EventDoors): number => Math.max(...one.doors.map(entryAt))
    const current = doorToServe({ now, events, lastEntry, chosen, served })
    if (current) return current
    const guestBook = events.find(({ event }) => event.forCredentials)
    const [door] = guestBook?.doors ?? []
    return guestBook && door ? { ...guestBook, door } : null
  }

  current(tenant: string, query: DoorQuery): CurrentDoor['current'] {
    const current = this.findCurrent(tenant, query)
    if (current === undefined) throw notFound('lock')
    return current
  }
}

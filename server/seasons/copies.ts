import { DAY } from '../../shared/base/clock.ts'
import type { Door } from '../../shared/door/doors.ts'
import { clockDistance, eventTime, instantOf, movedOnClock, onClock } from '../../shared/events/dates.ts'
import { MAX_REPEATS, type NewCopy, type Repeat, type VenueEvent } from '../../shared/events/events.ts'
import { eventDay } from '../../shared/events/wall-clock.ts'
import { ApiError } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import type { Programme } from './programme.ts'

type Parts = Pick<Core, 'store' | 'events' | 'doors' | 'eventCopying'> & { programme: Programme }

const invalid = (message: string): ApiError => new ApiError(400, 'invalid_request', message)
const seriesOf = ({ id, seriesId }: VenueEvent): string => seriesId ?? id
const isoWeekday = (day: number): number => ((((day - 1) % 7) + 7) % 7) + 1

/** How far times move on the clock. Without a start to go by, the doors' first time moves to the copy's day. */
function shiftTo(startsAt: string, from: VenueEvent, doors: Door[]): number {
  if (from.startsAt) return clockDistance(from.startsAt, startsAt)
  const [first] = doors.flatMap(({ rules }) => [rules.opensAt ?? [], rules.closesAt ?? []].flat()).sort()
  return first ? daysBetween(from, first, startsAt) * DAY : 0
}

/** Weekly hours move by as many weekdays as the event, or Friday's would keep Saturday's copy shut. */
function copyOfDoor(door: Door, eventId: string, ms: number, weekdays: number): Door {
  const { opensAt, closesAt, hours } = door.rules
  return {
    // A query that names the door's own event must ask for the copy's passes.
    ...(JSON.parse(JSON.stringify(door).replaceAll(door.eventId, eventId)) as Door),
    id: newId(),
    eventId,
    lineage: door.lineage ?? door.id,
    rules: {
      ...door.rules,
      opensAt: opensAt && movedOnClock(opensAt, ms),
      closesAt: closesAt && movedOnClock(closesAt, ms),
      hours: hours.map((one) => ({ ...one, days: one.days.map((day) => isoWeekday(day + weekdays)).sort() })),
    },
  }
}

function copyOf(parts: Parts, tenant: string, from: VenueEvent, ownDoors: Door[], copy: NewCopy): VenueEvent {
  const { events, doors, eventCopying } = parts
  const { timeZone } = from
  const id = newId()
  const startsAt = eventTime(copy.startsAt, timeZone)
  const ms = shiftTo(startsAt, from, ownDoors)
  const shiftOf = (time: string): string =>
    time === onClock(time)
      ? movedOnClock(time, ms)
      : eventTime(movedOnClock(eventTime(time, timeZone), ms), timeZone)
  const weekdays = from.startsAt ? daysBetween(from, from.startsAt, startsAt) : ms / DAY

  const copies = ownDoors.map((door) => doors.save(tenant, copyOfDoor(door, id, ms, weekdays)))
  const first = copies[ownDoors.findIndex((door) => door.id === from.lockId)] ?? copies[0]
  if (!first) throw invalid('This event has no door to copy.')
  const to = events.save(tenant, {
    ...from,
    id,
    lockId: first.id,
    name: copy.name ?? from.name,
    startsAt,
    endsAt: endAfter(startsAt, from, shiftOf),
    archived: undefined,
    seriesId: seriesOf(from),
  })
  eventCopying.emit({ tenant, from, to, shiftOf })
  return to
}

function daysBetween(event: VenueEvent, from: string, to: string): number {
  const dayOf = (time: string): number => Date.parse(eventDay(instantOf(time, event.timeZone), event))
  return (dayOf(to) - dayOf(from)) / DAY
}

/** Where a skipped hour swallows the whole event, it keeps its length instead. */
function endAfter(startsAt: string, from: VenueEvent, shiftOf: (time: string) => string): string | undefined {
  if (!from.startsAt || !from.endsAt) return undefined
  const moved = shiftOf(from.endsAt)
  if (Date.parse(moved) > Date.parse(startsAt)) return moved
  const length = Date.parse(from.endsAt) - Date.parse(from.startsAt)
  return eventTime(new Date(Date.parse(startsAt) + length).toISOString(), from.timeZone)
}

function original({ events }: Parts, tenant: string, id: string): VenueEvent {
  const event = events.get(tenant, id)
  if (event.forCredentials) throw invalid("A credential door's guest book cannot be copied.")
  return event
}

export function copyEvent(parts: Parts, tenant: string, id: string, copy: NewCopy): VenueEvent {
  const from = original(parts, tenant, id)
  return parts.store.transaction(() => copyOf(parts, tenant, from, parts.programme.doorsOf(tenant, id), copy))
}

/** A night that the series has already is kept, so that a repeated request makes nothing twice. */
export function repeatEvent(
  parts: Parts,
  tenant: string,
  id: string,
  { until, everyWeeks }: Repeat,
): VenueEvent[] {
  const from = original(parts, tenant, id)
  const { startsAt: first, timeZone } = from
  if (!first) throw invalid('startsAt: is needed before an event can be repeated')
  const step = everyWeeks * 7 * DAY
  const count = Math.floor(clockDistance(first, `${until}T23:59`) / step)
  if (count < 1) throw invalid('until: must not be before the first repeat')
  if (count > MAX_REPEATS) throw invalid(`until: must leave at most ${MAX_REPEATS} repeats`)

  const series = parts.events.list(tenant).filter((event) => seriesOf(event) === seriesOf(from))
  const doors = parts.programme.doorsOf(tenant, id)
  return parts.store.transaction(() =>
    Array.from({ length: count }, (_, index) => {
      const startsAt = eventTime(movedOnClock(first, (index + 1) * step), timeZone)
      return (
        series.find((event) => event.startsAt === startsAt) ??
        copyOf(parts, tenant, from, doors, { startsAt })
      )
    }),
  )
}

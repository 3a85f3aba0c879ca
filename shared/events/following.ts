import { DAY, HOUR, MINUTE } from '../base/clock.ts'
import type { Door } from '../door/doors.ts'
import { areaKey } from '../door/rules.ts'
import { endOf } from './dates.ts'
import type { EventDoors } from './doors.ts'
import type { VenueEvent } from './events.ts'

/** Guests arrive this long before the start. */
const LEAD = 2 * HOUR
/** An event keeps its doors this long past its end, unless the next one needs them. */
const OVERRUN = 6 * HOUR
/** With an entry this recent, guests are still coming in. */
const QUEUE = 30 * MINUTE
/** An undated event with an entry this recent counts as on. */
const LIVE = 12 * HOUR

export interface Situation {
  now: number
  /** Newest first. */
  events: EventDoors[]
  /** When somebody last came in, or -Infinity. */
  lastEntry(event: EventDoors): number
  /** The door that the device was given. */
  chosen?: Door
  /** The door that it served last. */
  served?: Door
}

/** An event at which the device could serve. The times are NaN, and so compare as false, if it has no date. */
interface Night extends EventDoors {
  door: Door
  /** The door is the chosen one, or a copy of the same door. */
  isKin: boolean
  start: number
}

const lineageOf = ({ id, lineage }: Door): string => lineage ?? id
const startOf = ({ startsAt = '' }: VenueEvent): number => Date.parse(startsAt)
const end = ({ event, start }: Night): number => endOf(event, start)
const firstDoor = ({ event, doors }: EventDoors): Door | undefined =>
  doors.find(({ id }) => id === event.lockId) ?? doors[0]

/** The door of another event that does the chosen one's job. A door for some guests only gets no stand-in. */
function counterpart(chosen: Door, own: VenueEvent, other: EventDoors): Door | undefined {
  const copy = other.doors.find((door) => lineageOf(door) === lineageOf(chosen))
  if (copy) return copy
  const { place } = other.event
  if (!own.startsAt || (own.place && place && areaKey(own.place) !== areaKey(place))) return undefined
  const namesake = other.doors.find(({ name }) => areaKey(name) === areaKey(chosen.name))
  const { area, tiers, lists } = chosen.rules
  const isForAll = !area && tiers.length === 0 && !lists?.length && !chosen.credentialQuery
  return namesake ?? (isForAll || chosen.id === own.lockId ? firstDoor(other) : undefined)
}

/** The ids of events, such as a season, whose passes get in at nights within them. They have no queue of their own. */
function seasonsIn(events: EventDoors[]): Set<string> {
  const byId = new Map(events.map(({ event }) => [event.id, event]))
  const spans = (season: VenueEvent | undefined, night: VenueEvent): boolean =>
    !season?.startsAt ||
    (!!season.endsAt && startOf(season) <= startOf(night) && startOf(night) < Date.parse(season.endsAt))
  return new Set(
    events.flatMap(({ event }) => (event.alsoAdmits ?? []).filter((id) => spans(byId.get(id), event))),
  )
}

/** Soonest first, then the undated ones newest first. */
function nightsOf({ events, chosen, served }: Situation): Night[] {
  const own = events.find(({ event }) => event.id === chosen?.eventId)
  const seasons = seasonsIn(events)
  const nights = events.flatMap((one): Night[] => {
    const { event } = one
    const start = startOf(event)
    if (chosen && one === own) return [{ ...one, door: chosen, isKin: true, start }]
    if (event.archived || event.forCredentials || (chosen && !event.startsAt)) return []
    // A crew card's event must not take over at night's end, but a desk that is at work on it stays.
    if (seasons.has(event.id) && (chosen || event.id !== served?.eventId)) return []
    const door = chosen && own ? counterpart(chosen, own.event, one) : firstDoor(one)
    return door ? [{ ...one, door, isKin: !!chosen && lineageOf(door) === lineageOf(chosen), start }] : []
  })
  const dated = nights.filter(({ event }) => event.startsAt).sort((a, b) => a.start - b.start)
  return [...dated, ...nights.filter(({ event }) => !event.startsAt)]
}

/** Dated nights that are not long over, without those that run beside one of the door's own series. */
function openNights(nights: Night[], { now, served }: Situation): Night[] {
  const open = nights.filter(
    ({ event }) => !event.archived && Date.parse(event.endsAt ?? event.startsAt ?? '') > now - 2 * DAY,
  )
  const kin = open.filter((night) => night.isKin && night.start < now + 2 * DAY)
  const spans = kin.map((night) => ({
    from: night.start - LEAD,
    until: night.event.endsAt ? end(night) : night.start + LEAD,
  }))
  const isBeside = (night: Night): boolean =>
    spans.some(({ from, until }) => night.start < until && from < end(night))
  return open.filter((night) => night.isKin || night.event.id === served?.eventId || !isBeside(night))
}

/** Whether the night has begun, and has not yet handed its doors on. */
function holdsDoors(night: Night, open: Night[], { now, lastEntry }: Situation): boolean {
  const { start, event } = night
  if (now < start) return start - now < LIVE && now - lastEntry(night) < LEAD
  const others = open.filter((other) => other !== night && (now < other.start || now < end(other)))
  if (!event.endsAt) {
    const isNextDue = others.some((next) => next.start > start && now >= next.start - LEAD)
    return now - Math.max(start, lastEntry(night)) < LEAD || (now < end(night) && !isNextDue)
  }
  const ended = end(night)
  if (now < ended) return true
  // One that ran beside this night all along, such as an exhibition, is not what comes next.
  const next = others.find((other) => other.start > start)
  if (next && next.start <= now) return false
  if (now - lastEntry(night) < QUEUE) return true
  return (
    now < Math.min(ended + OVERRUN, next ? Math.max(next.start - LEAD, (ended + next.start) / 2) : Infinity)
  )
}

function currentNight(situation: Situation): Night | undefined {
  const { now, chosen, served, lastEntry } = situation
  const nights = nightsOf(situation)
  const open = openNights(nights, situation)
  const own = nights.find(({ door }) => door === chosen)
  const last = nights.find(({ event }) => event.id === served?.eventId)
  const isLive = (night: Night): boolean => now - lastEntry(night) < LIVE

  if (own && !own.event.archived && now < own.start) return own
  const holding = open.filter((night) => holdsDoors(night, open, situation))
  const kept = [last, own].find((night) => night && holding.includes(night))
  if (kept) return kept

  const next = open.find(({ start }) => now < start)
  const running = holding.filter((night) => night.start <= now && now < end(night))
  const on = running.at(-1) ?? holding.at(-1) ?? (next && next.start - now <= LEAD ? next : undefined)
  const undated = nights.filter(({ event }) => !event.startsAt && !event.archived)
  // Nothing says when an undated event is over, so a device leaves one only while it is quiet and another is on.
  const settled = undated.find((night) => night === (own ?? last))
  if (settled && isLive(settled)) return settled
  if (on) return on
  const live = undated.filter(isLive).sort((a, b) => lastEntry(b) - lastEntry(a))[0]
  if (live ?? settled) return live ?? settled

  const [newest] = undated
  const isStillAhead = newest && lastEntry(newest) === -Infinity && !(next && next.start - now < LIVE)
  return (isStillAhead ? newest : next) ?? newest ?? nights.findLast(({ event }) => !event.archived) ?? own
}

/**
 * The door that a screen, a phone or a scanner serves. It stays with an event from its first guest to its last, and
 * then goes on to the same door of the next. Undefined if there is no event to serve.
 */
export function doorToServe(situation: Situation): (EventDoors & { door: Door }) | undefined {
  const night = currentNight(situation)
  return night && { event: night.event, doors: night.doors, door: night.door }
}

import { toIso } from '../../shared/base/clock.ts'
import { LOGIN_AREA, WHOLE_EVENT } from '../../shared/door/passages.ts'
import { endsWithDay } from '../../shared/door/visit.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { Merged } from '../../shared/roll-call/merging.ts'
import type { Person } from '../../shared/roll-call/roll-call.ts'
import type { Core } from '../door/core.ts'
import { HAS_LEFT } from '../door/counts/visits.ts'
import { isToday, todayOf } from '../door/today.ts'

export type LineSources = Pick<Core, 'store' | 'clock' | 'clocks' | 'doors' | 'guestList'>

export interface Subject {
  tenant: string
  event: VenueEvent
  rollCall: Merged
}

/** One pass in a roll call. */
export interface Line {
  person: Person
  /** The stamp of the last entry. Empty for a guest who was ticked off and has left. */
  entered: string
  /** The event's head count includes them now. */
  isCounted: boolean
}

interface Stay {
  area: string
  lockId: string
  at: number
  stamp: string
  hasLeft: number
}

const OF_ROLL_CALL = 'event_id = @eventId AND roll_call_id IN (SELECT value FROM json_each(@ids))'
/** Checking everyone out during a roll call says nothing of who is safe, so only an earlier check-out counts. */
const UNENDED = `NOT has_exit AND area <> '${LOGIN_AREA}' AND NOT EXISTS (SELECT 1 FROM check_outs
  WHERE check_outs.event_id = visits.event_id AND check_outs.stamp > visits.stamp AND check_outs.stamp < @started)`
const STAYS = `SELECT area, lock_id AS lockId, at, stamp, ${HAS_LEFT} AS hasLeft FROM visits
  WHERE event_id = @eventId AND pass_id = @passId AND ${UNENDED}`
const LAST_TICK = `SELECT safe, at, by, stamp FROM roll_call_ticks
  WHERE pass_id = @passId AND ${OF_ROLL_CALL} ORDER BY stamp DESC LIMIT 1`
const MISSED = `SELECT max(entered) AS entered FROM roll_call_missing WHERE pass_id = @passId AND ${OF_ROLL_CALL}`

function keysOf({ event, rollCall }: Subject): Record<string, string> {
  return { eventId: event.id, ids: JSON.stringify(rollCall.ids), started: rollCall.start.stamp }
}

/** Every pass that may have a line. */
export function candidatesOf({ store }: LineSources, subject: Subject): string[] {
  const listed = subject.rollCall.end
    ? `roll_call_missing WHERE ${OF_ROLL_CALL}`
    : `visits WHERE event_id = @eventId AND ${UNENDED}`
  const sql = `SELECT pass_id FROM ${listed} UNION ALL SELECT pass_id FROM roll_call_ticks WHERE ${OF_ROLL_CALL}`
  return store.all<{ pass_id: string }>(sql, keysOf(subject)).map((row) => row.pass_id)
}

/** Gives the function that reads a pass's line, if it has one. */
export function lineReader(sources: LineSources, subject: Subject): (passId: string) => Line | undefined {
  const { store, clock, clocks, doors, guestList } = sources
  const { tenant, event, rollCall } = subject
  const keys = keysOf(subject)
  const today = todayOf(event, clock(), clocks.spans)
  // Nobody drops off the list because the day ends while it runs.
  const sinceStart = { ...today, from: Math.min(today.from, todayOf(event, rollCall.start.at, {}).from) }
  const isDaily = (lockId: string): boolean => endsWithDay(doors.findShared(tenant, lockId)?.rules, event)

  function whereabouts(passId: string): Omit<Line, 'person'> {
    if (rollCall.end) {
      const missed = store.get<{ entered: string | null }>(MISSED, { ...keys, passId })
      return { entered: missed?.entered ?? '', isCounted: false }
    }
    const stays = store.all<Stay>(STAYS, { ...keys, passId })
    const lasting = stays.filter(
      (stay) => (stay.area === WHOLE_EVENT && !isDaily(stay.lockId)) || isToday(sinceStart, stay),
    )
    return {
      entered: lasting.reduce((last, { stamp }) => (stamp > last ? stamp : last), ''),
      isCounted: stays.some(
        (stay) =>
          stay.area === WHOLE_EVENT && !stay.hasLeft && (!isDaily(event.lockId) || isToday(today, stay)),
      ),
    }
  }

  return (passId) => {
    const { entered, isCounted } = whereabouts(passId)
    const tick = store.get<{ safe: number; at: number; by: string; stamp: string }>(LAST_TICK, {
      ...keys,
      passId,
    })
    // Whoever went back in after their tick is missing again.
    const safe = tick?.safe && tick.stamp > entered ? { at: toIso(tick.at), by: tick.by } : undefined
    // In the record, a tick that is taken back after the end must not make the name vanish.
    const isListed = entered || safe || (rollCall.end && tick && tick.stamp > rollCall.end.stamp)
    if (!isListed) return undefined
    const { name = '', tier } = guestList.nameAndTier(tenant, passId) ?? {}
    return { person: { id: passId, name, tier, safe }, entered, isCounted }
  }
}

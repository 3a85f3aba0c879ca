import type { VenueEvent } from '../events/events.ts'
import { WHOLE_EVENT } from './passages.ts'
import type { Rules } from './rules.ts'

export interface EntryCounts {
  entries: number
  /** Those of the entries that followed an exit. */
  returns: number
  /** Those that followed no exit, but were on another day than the entry before. */
  overnights: number
}

export const NO_ENTRIES: EntryCounts = { entries: 0, returns: 0, overnights: 0 }

/** What has become of a pass's last entry into an area. */
export interface Whereabouts {
  /** By an exit, or because everyone was checked out. */
  hasLeft: boolean
  cameToday: boolean
}

/** All that a door needs of a pass's past in one area. Its size does not grow with the number of entries. */
export interface Visit extends EntryCounts, Whereabouts {
  /** The area's key. */
  area: string
  /** When the last entry was, on this computer's clock. */
  cameAt: number
}

/** How a door limits entries. */
export interface EntryLimit {
  limit: number
  daily?: true
  reentry?: true
  /** The day's end counts as an exit. */
  overnight?: true
}

export function entryLimitOf(rules: Rules, event: VenueEvent): EntryLimit | undefined {
  if (rules.entries === null) return undefined
  const daily = rules.entriesPer === 'day'
  return {
    limit: rules.entries,
    daily: daily || undefined,
    reentry: rules.reentry || undefined,
    overnight: (event.checkOutAtDayEnd && !daily) || undefined,
  }
}

/**
 * `counts` are today's if the limit is daily. `unused` is the entries left. `back` is 1 for a guest who has left and
 * may re-enter.
 */
export function entriesLeft(
  { limit, reentry, overnight }: EntryLimit,
  counts: EntryCounts,
  last?: Whereabouts,
): { unused: number; back: number } {
  const free = reentry ? counts.returns + (overnight ? counts.overnights : 0) : 0
  const isOut = !!last && counts.entries > 0 && (last.hasLeft || (!!overnight && !last.cameToday))
  return { unused: Math.max(0, limit - counts.entries + free), back: reentry && isOut ? 1 : 0 }
}

/** Whether a stay is over when its day is, though no door saw the guest go. */
export function endsWithDay(rules: Pick<Rules, 'entriesPer'> | undefined, event: VenueEvent): boolean {
  return event.checkOutAtDayEnd || rules?.entriesPer === 'day'
}

/** Whether the door's head count starts each day at zero. An inner area's always does. */
export function countsHeadsByDay(rules: Rules, event: VenueEvent): boolean {
  return rules.area !== WHOLE_EVENT || endsWithDay(rules, event)
}

export function isInside(last: Whereabouts | undefined, todayOnly: boolean): boolean {
  return !!last && !last.hasLeft && (last.cameToday || !todayOnly)
}

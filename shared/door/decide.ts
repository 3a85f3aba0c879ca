import { MINUTE } from '../base/clock.ts'
import { tierTag } from '../codes/tier-tag.ts'
import type { VenueEvent } from '../events/events.ts'
import type { Fields } from '../passes/fields.ts'
import type { PassStatus } from '../passes/passes.ts'
import { isAgeDoor } from './age-query.ts'
import type { AgeClaim } from './age.ts'
import { ageByIds, type Answering, askingOf, meetsMinimumAge, type PastAnswer } from './asking.ts'
import type { CredentialStatus } from './credential-status.ts'
import type { Door } from './doors.ts'
import { isOpen } from './opening-hours.ts'
import { LOGIN_AREA, WHOLE_EVENT } from './passages.ts'
import { areaKey, type Rules } from './rules.ts'
import type { OpenStep } from './steps.ts'
import type { Direction, Medium, Reason } from './verdict.ts'
import {
  countsHeadsByDay,
  endsWithDay,
  entriesLeft,
  type EntryCounts,
  type EntryLimit,
  entryLimitOf,
  isInside,
  NO_ENTRIES,
  type Visit,
} from './visit.ts'

/** A list that a guest is on. */
export interface ListPlace {
  name: string
  /** The first moment at which the list is closed. */
  until?: number
}

export interface GenuinePass {
  id?: string
  eventId: string
  status: PassStatus
  replaced: boolean
  tierTag: string
  /** Its own event refuses media that can be copied, which holds wherever else it is admitted. */
  keyBoundOnly?: boolean
  lists?: ListPlace[]
  /** The guest has no ticket besides their places on lists. */
  onlyListed?: boolean
  /** The guest is on the venue's watch list. */
  watched?: boolean
  /** Needed only where a step or the minimum age reads one. */
  fields?: Fields
}

export interface Evidence {
  direction: Direction
  carrier?: Medium
  /** What reading the medium found wrong with it. */
  fault?: Reason
  /** Set only if the medium is genuine. A credential's holder has no id unless the door identifies them. */
  pass?: GenuinePass
  /** Set only if the door's credential query was met. */
  credentialStatus?: CredentialStatus
  /** Staff vouch for the guest. */
  override?: boolean
  /** The denial that staff set aside before the guest was asked the door's steps. */
  excused?: Reason
  answering?: Answering
  /** What a genuine ID says of the guest's age. */
  age?: AgeClaim[]
}

export interface EventDoor {
  door: Door
  event: VenueEvent
}

export interface History {
  /** The pass's visits at this event, one for each area that it has entered. */
  visits: Visit[]
  /** Its entries into the door's area today. Needed only where they are limited by the day. */
  today?: EntryCounts
  /** How many are in the door's area now. */
  inside: number
  /** There are other computers, and they could not be asked. */
  isPartial?: boolean
  /** The guest's answers at this event, newest first. Needed only where the door has steps or a minimum age. */
  answers?: PastAnswer[]
}

export interface Decision {
  decision: 'admit' | 'deny'
  reason: Reason
  overrode?: Reason
  flag?: 'status_unknown'
  /** The guest is leaving, but was not inside. */
  notInside?: true
  steps?: OpenStep[]
}

/** A door's limit on entries, as it stood for one pass. */
export interface EntriesLeft extends EntryLimit {
  /** How many more times the pass may come in without leaving. */
  left: number
}

/** The only place that says admit or deny. It is pure: every way in gathers evidence and comes here. */
export function decide(evidence: Evidence, eventDoor: EventDoor, history: History, now: number): Decision {
  const { direction, pass, override, excused, credentialStatus } = evidence
  const objection = objectionTo(evidence, eventDoor, history, now)
  if (objection && !(pass && (override || objection === excused)))
    return { decision: 'deny', reason: objection }
  const { open } = askingOf(evidence, eventDoor, history, now)
  // An override sets aside what staff were told. If that was a denial, they have not seen the steps yet.
  if (open.length > 0 && objection)
    return { decision: 'deny', reason: 'step_needed', steps: open, overrode: objection }
  if (open.length > 0 && !override) return { decision: 'deny', reason: 'step_needed', steps: open }
  const admit: Decision = { decision: 'admit', reason: 'ok' }
  if (objection || open.length > 0) admit.overrode = objection ?? 'step_needed'
  else if (direction === 'in' && credentialStatus === 'unknown') admit.flag = 'status_unknown'
  if (direction === 'out' && pass?.id && !endsAStay(eventDoor, history)) admit.notInside = true
  return admit
}

function objectionTo(
  evidence: Evidence,
  eventDoor: EventDoor,
  history: History,
  now: number,
): Reason | undefined {
  const { direction, carrier, fault, pass } = evidence
  const { door, event } = eventDoor
  const { rules } = door
  // This comes before the fault: another event's pass also fails the door's query, and this reason says more.
  if (pass && !admittedAt(event).includes(pass.eventId)) return 'wrong_event'
  if (fault) return fault
  if (!pass) return 'unknown_code'
  // Nobody is kept in. But a lost ticket must not check its owner out, which would free a re-entry.
  if (direction === 'out') return pass.replaced ? 'replaced' : undefined
  const credentialFault = door.credentialQuery && faultOfCredential(evidence, door)
  if (credentialFault) return credentialFault
  const isOfAge = ageByIds(evidence.age, eventDoor, now)
  if (isAgeDoor(door) && !isOfAge) return 'query_not_met'
  if (pass.status !== 'valid') return pass.status
  if (pass.replaced) return 'replaced'
  if (pass.watched) return 'see_staff'
  if (isOfAge === false || meetsMinimumAge(pass, eventDoor, now) === false) return 'too_young'
  const canBeCopied = carrier === 'printed' || carrier === 'barcode' || carrier === 'self'
  if (canBeCopied && (event.keyBoundOnly || pass.keyBoundOnly)) return 'phone_required'
  if (rules.tiers.length > 0 && !rules.tiers.map(tierTag).includes(pass.tierTag)) return 'wrong_tier'
  const listFault = objectionFromLists(pass, rules, history, now)
  if (listFault) return listFault
  if (!isOpen(rules, event.timeZone, now)) return 'outside_hours'
  const mustAsk = history.isPartial && door.whenAlone === 'refuse'
  return objectionFromHistory(eventDoor, history, now) ?? (mustAsk ? 'no_contact' : undefined)
}

/** The events whose passes get in: the event itself, then those that it also admits. */
export function admittedAt({ id, alsoAdmits = [] }: VenueEvent): string[] {
  return [id, ...alsoAdmits]
}

/** Those of the guest's lists that the door asks for, or all of them if it asks for none. */
export function listsThatCount(lists: ListPlace[], rules: Rules): ListPlace[] {
  if (rules.lists.length === 0) return lists
  const asked = rules.lists.map(areaKey)
  return lists.filter(({ name }) => asked.includes(areaKey(name)))
}

function objectionFromLists(
  pass: GenuinePass,
  rules: Rules,
  { visits }: History,
  now: number,
): Reason | undefined {
  const asks = rules.lists.length > 0
  if (!asks && !pass.onlyListed) return undefined
  const lists = listsThatCount(pass.lists ?? [], rules)
  if (lists.length === 0) return asks ? 'not_on_list' : undefined
  if (lists.some(({ until = Infinity }) => now < until)) return undefined
  // A cut-off is for arriving. Whoever came in time may come back, as far as the other rules allow.
  const hasCome = asks ? visitTo(rules.area, visits) : visits.some(({ area }) => area !== LOGIN_AREA)
  return hasCome ? undefined : 'list_closed'
}

export function faultOfCredential(
  { credentialStatus }: Pick<Evidence, 'credentialStatus'>,
  { whenStatusUnknown }: Door,
): Reason | undefined {
  switch (credentialStatus) {
    case undefined:
      return 'query_not_met'
    case 'unknown':
      return whenStatusUnknown === 'admit' ? undefined : 'status_unknown'
    case 'unlisted':
      return 'status_unknown'
    case 'valid':
      return undefined
    default:
      return credentialStatus
  }
}

function objectionFromHistory(eventDoor: EventDoor, history: History, now: number): Reason | undefined {
  const { rules } = eventDoor.door
  const { area, insideOnly, waitMinutes, capacity } = rules
  if (area !== WHOLE_EVENT && insideOnly && !isInside(visitTo(WHOLE_EVENT, history.visits), true))
    return 'not_inside'
  if (entriesLeftAt(eventDoor, history)?.left === 0) return 'already_used'
  const visit = visitTo(area, history.visits)
  // An entry from the future means that the clock was set back, which is not the guest's fault.
  if (visit && now >= visit.cameAt && now < visit.cameAt + waitMinutes * MINUTE) return 'too_soon'
  if (
    capacity !== null &&
    history.inside >= capacity &&
    !isInside(visit, countsHeadsByDay(rules, eventDoor.event))
  )
    return 'at_capacity'
  return undefined
}

/** Leaving the event leaves its inner areas too. */
function endsAStay({ door: { rules }, event }: EventDoor, { visits }: History): boolean {
  const left =
    rules.area === WHOLE_EVENT
      ? visits.filter(({ area }) => area !== LOGIN_AREA)
      : [visitTo(rules.area, visits)]
  return left.some((visit) => isInside(visit, endsWithDay(rules, event)))
}

export function visitTo<One extends Visit>(area: string, visits: One[]): One | undefined {
  const key = areaKey(area)
  return visits.find((visit) => visit.area === key)
}

/** Returns undefined if the door does not limit entries. */
export function entriesLeftAt(
  { door: { rules }, event }: EventDoor,
  history: History,
): EntriesLeft | undefined {
  const limit = entryLimitOf(rules, event)
  if (!limit) return undefined
  const visit = visitTo(rules.area, history.visits)
  const { unused, back } = entriesLeft(limit, (limit.daily ? history.today : visit) ?? NO_ENTRIES, visit)
  return { ...limit, left: unused + back }
}

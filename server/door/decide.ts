import type { VenueEvent } from '../../shared/events.ts'
import type { Lock } from '../../shared/locks.ts'
import type { PassStatus } from '../../shared/passes.ts'
import type { Rules } from '../../shared/rules.ts'
import type { Carrier, Direction, Reason } from '../../shared/verdict.ts'
import { MINUTE } from '../base/clock.ts'
import { eventDay } from '../events/wall-clock.ts'
import { tierTag } from '../passes/code-header.ts'
import type { CredentialStatus } from '../status/kept/credential-status.ts'
import { isOpen } from './opening-hours.ts'
import { openEntry, type Passage, passagesOf, WHOLE_EVENT } from './passages.ts'

export interface Evidence {
  direction: Direction
  carrier?: Carrier
  /** What reading the carrier found wrong with it. */
  fault?: Reason
  /** There only if the carrier is genuine. A credential's holder has no id unless the lock identifies them. */
  pass?: { id?: string; eventId: string; status: PassStatus; replaced: boolean; tierTag: string }
  /** There only if a lock's credential query was met. */
  credentialStatus?: CredentialStatus
  /** Staff vouch for the guest. */
  override?: boolean
}

export interface Gate {
  lock: Lock
  event: VenueEvent
}

export interface History {
  /** The pass's, at this event, oldest first. */
  passages: Passage[]
  /** How many are in the lock's area now. */
  inside: number
  /** There are other kiosks, and they could not be asked. */
  isPartial?: boolean
}

export interface Decision {
  decision: 'admit' | 'deny'
  reason: Reason
  earlierEntry?: Passage
  overrode?: Reason
  flag?: 'status_unknown'
}

/** A lock's limit on entries, as it stood for one pass. */
export interface Allowance {
  limit: number
  /** How many more times the pass may come in without leaving. */
  left: number
  daily?: true
  reentry?: true
}

type Objection = Pick<Decision, 'reason' | 'earlierEntry'>

/** The only place that says admit or deny. It is pure: every way in gathers evidence and comes here. */
export function decide(evidence: Evidence, gate: Gate, history: History, now: number): Decision {
  const objection = objectionTo(evidence, gate, history, now)
  const isUnchecked = evidence.direction === 'in' && evidence.credentialStatus === 'unknown'
  if (!objection) return { decision: 'admit', reason: 'ok', ...(isUnchecked && { flag: 'status_unknown' }) }
  if (evidence.override && evidence.pass)
    return { decision: 'admit', reason: 'ok', overrode: objection.reason }
  return { decision: 'deny', ...objection }
}

function objectionTo(evidence: Evidence, gate: Gate, history: History, now: number): Objection | undefined {
  const { direction, carrier, fault, pass } = evidence
  const {
    lock: { rules },
    event,
  } = gate
  // Before the fault, since another event's pass also fails the door's query, and this says more.
  if (pass && pass.eventId !== event.id) return { reason: 'wrong_event' }
  if (fault) return { reason: fault }
  if (!pass) return { reason: 'unknown_code' }
  // Nobody is kept in. But a lost ticket must not check its owner out, which would free a re-entry.
  if (direction === 'out') return pass.replaced ? { reason: 'replaced' } : undefined
  const credentialFault = gate.lock.credentialQuery && faultOfCredential(evidence, gate.lock)
  if (credentialFault) return { reason: credentialFault }
  if (pass.status !== 'valid') return { reason: pass.status }
  if (pass.replaced) return { reason: 'replaced' }
  if (event.keyBoundOnly && (carrier === 'printed' || carrier === 'barcode'))
    return { reason: 'phone_required' }
  if (rules.tiers.length > 0 && !rules.tiers.map(tierTag).includes(pass.tierTag))
    return { reason: 'wrong_tier' }
  if (!isOpen(rules, event.timeZone, now)) return { reason: 'outside_hours' }
  const mustAsk = history.isPartial && gate.lock.whenAlone === 'refuse'
  return objectionFromHistory(gate, history, now) ?? (mustAsk ? { reason: 'no_contact' } : undefined)
}

function faultOfCredential({ credentialStatus }: Evidence, { whenStatusUnknown }: Lock): Reason | undefined {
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

function objectionFromHistory(gate: Gate, history: History, now: number): Objection | undefined {
  const { rules } = gate.lock
  const { area, waitMinutes, capacity } = rules
  if (area !== WHOLE_EVENT && rules.insideOnly && !openEntry(WHOLE_EVENT, history.passages)) {
    return { reason: 'not_inside' }
  }
  const ever = passagesOf(area, history.passages)
  const counted = countedAt(gate, ever, now)
  const earlierEntry = ever.findLast(({ direction }) => direction === 'in')
  if (rules.entries !== null && entriesLeft(rules, rules.entries, counted) === 0)
    return { reason: 'already_used', earlierEntry }
  // An entry from the future means that the clock was set back, which is not the guest's fault.
  if (earlierEntry && now >= earlierEntry.at && now < earlierEntry.at + waitMinutes * MINUTE) {
    return { reason: 'too_soon', earlierEntry }
  }
  if (capacity !== null && history.inside >= capacity && !openEntry(area, counted))
    return { reason: 'at_capacity' }
  return undefined
}

/** Nothing where entries are not limited. */
export function allowanceAt(gate: Gate, passages: Passage[], now: number): Allowance | undefined {
  const { rules } = gate.lock
  if (rules.entries === null) return undefined
  return {
    limit: rules.entries,
    left: entriesLeft(rules, rules.entries, countedAt(gate, passagesOf(rules.area, passages), now)),
    daily: rules.entriesPer === 'day' || undefined,
    reentry: rules.reentry || undefined,
  }
}

function countedAt({ lock, event }: Gate, passages: Passage[], now: number): Passage[] {
  if (lock.rules.entriesPer !== 'day') return passages
  const today = eventDay(now, event)
  return passages.filter(({ at }) => eventDay(at, event) === today)
}

function entriesLeft({ reentry }: Rules, limit: number, passages: Passage[]): number {
  let used = 0
  let returning = false
  for (const { direction } of passages) {
    if (direction === 'in' && !returning) used++
    returning = reentry && direction === 'out' && used > 0
  }
  return Math.max(0, limit - used) + (returning ? 1 : 0)
}

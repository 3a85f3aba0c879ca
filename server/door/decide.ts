import type { VenueEvent } from '../../shared/events.ts'
import type { Lock } from '../../shared/locks.ts'
import type { PassStatus } from '../../shared/passes.ts'
import type { Carrier, Direction, Reason } from '../../shared/verdict.ts'

export interface Evidence {
  direction: Direction
  carrier?: Carrier
  /** What reading the carrier found wrong with it. */
  fault?: Reason
  /** There only if the carrier is genuine. */
  pass?: { id: string; eventId: string; status: PassStatus; replaced: boolean }
}

export interface Gate {
  lock: Lock
  event: VenueEvent
}

/** A time that a pass went through a door. */
export interface Passage {
  at: number
  lockId: string
  direction: Direction
}

export interface History {
  /** Oldest first. */
  passages: Passage[]
}

export interface Decision {
  decision: 'admit' | 'deny'
  reason: Reason
  earlierEntry?: Passage
}

const ADMIT: Decision = { decision: 'admit', reason: 'ok' }

function deny(reason: Reason): Decision {
  return { decision: 'deny', reason }
}

/** The only place that says admit or deny. It is pure: every way in gathers evidence and comes here. */
export function decide(
  { direction, carrier, fault, pass }: Evidence,
  { event }: Gate,
  history: History,
): Decision {
  // Before the fault, since another event's pass also fails the door's query, and this says more.
  if (pass && pass.eventId !== event.id) return deny('wrong_event')
  if (fault) return deny(fault)
  if (!pass) return deny('unknown_code')
  // Nobody is kept in.
  if (direction === 'out') return ADMIT
  if (pass.status !== 'valid') return deny(pass.status)
  if (pass.replaced) return deny('replaced')
  if (event.keyBoundOnly && (carrier === 'printed' || carrier === 'barcode')) return deny('phone_required')
  const earlierEntry = history.passages.findLast((passage) => passage.direction === 'in')
  return earlierEntry ? { ...deny('already_used'), earlierEntry } : ADMIT
}

import type { Store } from '../store/store.ts'

/** What tells two verdicts for one request apart. */
export interface Twin {
  id: string
  stamp: string
  scanId: string
  eventId: string
  passId?: string | null
  reason: string
  direction: string
  /** Set if a phone decided alone. */
  phone?: string | null
  /** Who put the guest to the door. */
  scanner?: string | null
}

// The + keeps the planner off the primary key, which would read all of the door's verdicts.
const OF_SCAN = `SELECT id, stamp, scan_id AS scanId, event_id AS eventId, pass_id AS passId, reason, direction,
    details ->> 'phone' AS phone, details ->> '$.scannedBy.name' AS scanner
  FROM verdicts WHERE scan_id = +? AND +lock_id = +? AND +tenant = +?`

export function saySame(one: Twin, other: Twin): boolean {
  const isSamePass = (one.passId ?? '') === (other.passId ?? '')
  return isSamePass && one.reason === other.reason && one.direction === other.direction
}

function areTwins(one: Twin, other: Twin): boolean {
  if (!one.phone === !other.phone) return !!one.phone && one.id === other.id
  const [phones, computers] = one.phone ? [one, other] : [other, one]
  // A computer's question can go on to a verdict of the same scan, and that is the twin.
  if (computers.reason === 'step_needed' && phones.reason !== 'step_needed') return false
  return one.scanner === other.scanner
}

/**
 * The phone's verdict is what staff and the guest saw, so it wins a disagreement. Otherwise the computer's stands,
 * which other doors already know of. Of one verdict that was handed in at two computers, the earlier copy stands.
 */
export function outranks(one: Twin, other: Twin): boolean {
  if (one.phone && other.phone) return one.stamp < other.stamp
  return saySame(one, other) === !one.phone
}

/** The logged verdicts that stand for the same request as this one. */
export function twinsOf(store: Store, tenant: string, lockId: string, verdict: Twin): Twin[] {
  return store.all<Twin>(OF_SCAN, verdict.scanId, lockId, tenant).filter((other) => areTwins(verdict, other))
}

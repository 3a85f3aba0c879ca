import type { Reason } from '../../shared/door/verdict.ts'
import type { Outcome } from '../ui/verdicts/board.svelte.ts'

type Advice = 'desk' | 'search' | 'other_pass' | 'phone' | 'other_door' | 'wait' | 'manager' | 'contact'

const ADVICE: Record<Reason, Advice | undefined> = {
  ok: undefined,
  step_needed: undefined,
  already_used: 'desk',
  revoked: 'desk',
  suspended: 'desk',
  expired: 'desk',
  not_yet_valid: 'desk',
  list_closed: 'desk',
  status_unknown: 'desk',
  storage_error: 'desk',
  outside_hours: 'other_door',
  wrong_tier: 'other_door',
  not_on_list: 'other_door',
  not_inside: 'other_door',
  at_capacity: 'wait',
  too_soon: 'wait',
  see_staff: 'manager',
  too_young: 'manager',
  unknown_code: 'search',
  bad_signature: 'search',
  challenge_expired: 'search',
  wrong_event: 'other_pass',
  untrusted_issuer: 'other_pass',
  replaced: 'other_pass',
  query_not_met: 'other_pass',
  unsupported_algorithm: 'desk',
  bad_holder_proof: 'phone',
  stale_code: 'phone',
  phone_required: 'phone',
  no_contact: 'contact',
}

/** What staff do next. The kiosk's advice is for guests, and sends them to the staff who would be reading it. */
export function adviceOn(outcome: Outcome): Advice | undefined {
  return outcome.decision === 'unanswered' ? 'contact' : ADVICE[outcome.reason]
}

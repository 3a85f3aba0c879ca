import type { Role } from '../../shared/access/access.ts'
import type { Reason, Verdict } from '../../shared/door/verdict.ts'

export type Fix = 'override' | 'undo' | 'reinstate' | 'check_in' | 'open' | 'search' | 'steps'

const NEEDS: Record<Fix, Role> = {
  override: 'door:correct',
  undo: 'door:correct',
  reinstate: 'passes:manage',
  check_in: 'door:scan',
  steps: 'door:scan',
  open: 'guests:read',
  search: 'guests:read',
}

/** The likeliest first. Where a code may be a copy or a forgery, staff see the guest's card before anything counts. */
const FIXES: Record<Reason, Fix[]> = {
  ok: [],
  already_used: ['override', 'undo'],
  revoked: ['open'],
  suspended: ['reinstate'],
  expired: ['open'],
  not_yet_valid: ['open'],
  wrong_event: ['search'],
  wrong_tier: ['override'],
  not_on_list: ['override'],
  list_closed: ['override'],
  outside_hours: ['override'],
  at_capacity: ['check_in', 'override'],
  too_soon: ['override'],
  not_inside: ['override'],
  see_staff: ['open'],
  step_needed: ['steps'],
  too_young: ['open'],
  unknown_code: ['search'],
  bad_signature: ['search'],
  untrusted_issuer: ['search'],
  unsupported_algorithm: ['search'],
  bad_holder_proof: ['open'],
  challenge_expired: ['check_in'],
  stale_code: ['open'],
  replaced: ['open'],
  phone_required: ['open'],
  query_not_met: ['open'],
  status_unknown: ['open'],
  no_contact: ['check_in', 'override'],
  storage_error: ['check_in'],
}

type Denial = Pick<Verdict, 'reason' | 'pass' | 'refund' | 'look' | 'overrode'>

/** A refunded guest gets in only with a reason. */
function likelyFixes({ reason, refund, look }: Denial): Fix[] {
  if (refund) return ['override']
  // A look has opened no steps.
  return look && reason === 'step_needed' ? [] : FIXES[reason]
}

type Can = (role: Role) => boolean

/** What this person can do about a denial. There is always something. */
export function fixesFor(denial: Denial, can: Can): Fix[] {
  if (!denial.pass && denial.reason !== 'step_needed') return ['search']
  const allowed = likelyFixes(denial).filter((fix) => can(NEEDS[fix]))
  return allowed.length > 0 ? allowed : ['open']
}

/** On the card the guest is found already, and any denial can be overridden. */
export function fixesOnCard(denial: Denial, can: Can): Fix[] {
  const fixes = new Set<Fix>(likelyFixes(denial))
  if (!denial.overrode) fixes.add('override')
  return [...fixes].filter((fix) => NEEDS[fix] !== 'guests:read' && fix !== 'check_in' && can(NEEDS[fix]))
}

import type { Reason } from '../../shared/door/verdict.ts'
import { m } from '../ui/paraglide/messages.js'
import type { Problem } from './kiosk.ts'

const PROBLEMS: Record<Problem, () => string> = {
  expired: m.login_problem_expired,
  lost: m.login_problem_lost,
  origin: () => m.login_problem_origin({ origin: location.origin }),
  key: m.login_problem_key,
  busy: m.login_problem_busy,
  unreachable: m.login_problem_unreachable,
  unexpected: m.login_problem_unexpected,
}

const REFUSALS: Record<Exclude<Reason, 'ok'> | 'access_denied', () => string> = {
  access_denied: m.login_refused_declined,
  already_used: m.login_refused_used,
  revoked: m.login_refused_revoked,
  replaced: m.login_refused_revoked,
  suspended: m.login_refused_suspended,
  expired: m.login_refused_expired,
  not_yet_valid: m.login_refused_early,
  wrong_event: m.login_refused_other_pass,
  wrong_tier: m.login_refused_other_pass,
  unknown_code: m.login_refused_other_pass,
  untrusted_issuer: m.login_refused_other_pass,
  phone_required: m.login_refused_other_pass,
  query_not_met: m.login_refused_other_pass,
  not_on_list: m.login_refused_other_pass,
  list_closed: m.login_refused_closed,
  outside_hours: m.login_refused_closed,
  at_capacity: m.login_refused_full,
  too_soon: m.login_refused_too_soon,
  see_staff: m.login_refused_see_staff,
  step_needed: m.login_refused_see_staff,
  too_young: m.login_refused_too_young,
  not_inside: m.login_refused_unconfirmed,
  bad_signature: m.login_refused_unconfirmed,
  unsupported_algorithm: m.login_refused_unconfirmed,
  bad_holder_proof: m.login_refused_unconfirmed,
  stale_code: m.login_refused_unconfirmed,
  status_unknown: m.login_refused_status,
  challenge_expired: m.login_problem_expired,
  no_contact: m.login_refused_status,
  storage_error: m.login_problem_unexpected,
}

export function problemText(problem: Problem): string {
  return PROBLEMS[problem]()
}

/** Why a pass did not log its holder in. */
export function refusalText(reason: string): string {
  return Object.hasOwn(REFUSALS, reason) ? REFUSALS[reason as keyof typeof REFUSALS]() : PROBLEMS.unexpected()
}

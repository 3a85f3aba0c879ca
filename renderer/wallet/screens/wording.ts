import type { Reason } from '../../../shared/door/verdict.ts'
import type { Purpose } from '../../../shared/verifier/purpose.ts'
import { m } from '../../ui/paraglide/messages.js'
import { reasonLabel } from '../../ui/reasons.ts'
import type { Problem } from '../errors.ts'
import type { VerifierRequest } from '../protocol/request.ts'
import type { ClaimPath } from '../protocol/sd-jwt.ts'

export interface Wording {
  title: string
  advice: string
}

type Denial = Exclude<Reason, 'ok'>

const ADVICE: Record<Denial, () => string> = {
  already_used: m.wallet_advice_already_used,
  revoked: m.wallet_advice_revoked,
  suspended: m.wallet_advice_suspended,
  expired: m.wallet_advice_revoked,
  not_yet_valid: m.wallet_advice_times,
  wrong_event: m.wallet_advice_wrong_event,
  wrong_tier: m.wallet_advice_wrong_event,
  not_on_list: m.wallet_advice_wrong_event,
  list_closed: m.wallet_advice_desk,
  outside_hours: m.wallet_advice_times,
  at_capacity: m.wallet_advice_at_capacity,
  too_soon: m.wallet_advice_too_soon,
  not_inside: m.wallet_advice_not_inside,
  see_staff: m.wallet_advice_desk,
  step_needed: m.wallet_advice_step_needed,
  too_young: m.wallet_advice_desk,
  unknown_code: m.wallet_advice_desk,
  bad_signature: m.wallet_advice_desk,
  untrusted_issuer: m.wallet_advice_wrong_event,
  unsupported_algorithm: m.wallet_advice_desk,
  bad_holder_proof: m.wallet_advice_scan_again,
  challenge_expired: m.wallet_advice_scan_again,
  stale_code: m.wallet_advice_scan_again,
  replaced: m.wallet_advice_replaced,
  phone_required: m.wallet_advice_scan_again,
  query_not_met: m.wallet_advice_wrong_event,
  status_unknown: m.wallet_advice_status_unknown,
  no_contact: m.wallet_advice_no_contact,
  storage_error: m.wallet_advice_out_of_service,
}

type Consent = Record<'question' | 'note' | 'confirm' | 'busy', () => string>

const ENTERING: Consent = {
  question: m.wallet_choose,
  note: m.wallet_shared_note,
  confirm: m.wallet_check_in,
  busy: m.wallet_checking_in,
}

/** The words of the screen that asks the guest to answer. */
export const CONSENT: Record<Purpose['action'], Consent> = {
  in: ENTERING,
  trial: ENTERING,
  out: {
    question: m.wallet_choose_out,
    note: m.wallet_shared_note_out,
    confirm: m.wallet_check_out,
    busy: m.wallet_checking_out,
  },
  login: {
    question: m.wallet_choose_login,
    note: m.wallet_shared_note_login,
    confirm: m.wallet_log_in,
    busy: m.wallet_logging_in,
  },
}

/** Who asks for a login. Plain http is left in the name, for the guest to see. */
export function siteName({ purpose, name }: VerifierRequest): string {
  return purpose?.origin?.replace('https://', '') ?? name
}

export function problemWording(problem: Problem): Wording {
  return { title: m[`wallet_${problem}_title`](), advice: m[`wallet_${problem}_advice`]() }
}

export function denialWording(code: string, leaving: boolean): Wording {
  if (!isDenialReason(code))
    return {
      title: leaving ? m.wallet_denied_out() : m.wallet_denied(),
      advice: m.wallet_advice_scan_again(),
    }
  return { title: reasonLabel(code), advice: ADVICE[code]() }
}

export const PASS_CLAIMS = ['name', 'tier', 'starts_at', 'ends_at', 'place', 'fields'] as const

export function claimLabel(path: ClaimPath): string {
  if (path.length > 1) return path.slice(path[0] === 'fields' ? 1 : 0).join('.')
  const known = PASS_CLAIMS.find((claim) => claim === path[0])
  return known ? m[`wallet_claim_${known}`]() : String(path[0])
}

// Asks the catalogue, because importing the list of reasons would bring zod into the wallet.
function isDenialReason(code: string): code is Denial {
  return code !== 'ok' && `reason_${code}` in m
}

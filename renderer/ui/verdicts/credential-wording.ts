import type { Reason } from '../../../shared/door/verdict.ts'
import { m } from '../paraglide/messages.js'
import { reasonLabel } from '../reasons.ts'

/** The reasons whose usual words speak of a pass, a ticket or the venue as the issuer. */
const RENAMED = [
  'revoked',
  'suspended',
  'expired',
  'not_yet_valid',
  'bad_signature',
  'untrusted_issuer',
  'bad_holder_proof',
  'query_not_met',
  'status_unknown',
] as const
const EXPLAINED = [
  'revoked',
  'suspended',
  'expired',
  'not_yet_valid',
  'untrusted_issuer',
  'bad_holder_proof',
  'query_not_met',
  'wrong_tier',
  'at_capacity',
  'unknown_code',
] as const
const ASK_FOR_ANOTHER = ['untrusted_issuer', 'query_not_met', 'unknown_code'] as const

/** A guest with steps to answer has not been turned away. */
type Denial = Exclude<Reason, 'ok' | 'step_needed'>

function isAmong<Some extends Reason>(reasons: readonly Some[], reason: Reason): reason is Some {
  return reasons.some((other) => other === reason)
}

export function reasonLabelAt(reason: Reason, asksCredential: boolean): string {
  return asksCredential && isAmong(RENAMED, reason) ? m[`doors_reason_${reason}`]() : reasonLabel(reason)
}

export function whyDenied(reason: Denial, asksCredential: boolean): string {
  return asksCredential && isAmong(EXPLAINED, reason)
    ? m[`doors_why_${reason}`]()
    : m[`kiosk_why_${reason}`]()
}

export function whatToDo(reason: Denial, asksCredential: boolean): string {
  return asksCredential && isAmong(ASK_FOR_ANOTHER, reason) ? m.doors_do_another() : m[`kiosk_do_${reason}`]()
}

import type { Reason } from '../../../shared/verdict.ts'
import { m } from '../../ui/paraglide/messages.js'
import { reasonLabel } from '../../ui/reasons.ts'
import type { Problem } from '../errors.ts'

export interface Wording {
  title: string
  advice: string
}

const ADVICE: Partial<Record<Reason, () => string>> = {
  already_used: m.wallet_advice_already_used,
  revoked: m.wallet_advice_revoked,
  suspended: m.wallet_advice_suspended,
  wrong_event: m.wallet_advice_wrong_event,
  challenge_expired: m.wallet_advice_scan_again,
  bad_holder_proof: m.wallet_advice_scan_again,
  storage_error: m.wallet_advice_out_of_service,
}

export function problemWording(problem: Problem): Wording {
  return { title: m[`wallet_${problem}_title`](), advice: m[`wallet_${problem}_advice`]() }
}

export function denialWording(code: string): Wording {
  if (!isDenialReason(code)) return { title: m.wallet_denied(), advice: m.wallet_advice_scan_again() }
  return { title: reasonLabel(code), advice: (ADVICE[code] ?? m.wallet_advice_desk)() }
}

export function claimLabel(claim: string): string {
  return claim === 'name' || claim === 'tier' ? m[`wallet_claim_${claim}`]() : claim
}

// Asks the catalogue, because importing the list of reasons would bring zod into the wallet.
function isDenialReason(code: string): code is Reason {
  return code !== 'ok' && `reason_${code}` in m
}

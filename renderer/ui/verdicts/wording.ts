import type { Verdict } from '../../../shared/door/verdict.ts'
import { m } from '../paraglide/messages.js'
import { reasonLabel } from '../reasons.ts'
import { refundLabel, refundOrigin } from '../refunds.ts'
import { clockTime } from '../time.ts'
import type { Outcome } from './board.svelte.ts'
import { reasonLabelAt, whatToDo, whyDenied } from './credential-wording.ts'

export interface Wording {
  headline: string
  /** The guest's name, or why they were refused. */
  detail?: string
  tier?: string
  advice?: string
}

/** Only walk-ups and erased guests have no name. */
export const guestName = ({ name, walkUp }: { name: string; walkUp?: true }): string =>
  name || (walkUp ? m.walkups_guest() : m.desk_erased())

export const fieldsOf = ({ pass }: Verdict): [string, string][] => Object.entries(pass?.fields ?? {})

/** Another event's pass that staff let in anyway is none. */
export function isSeasonPass({ pass, reason, overrode }: Verdict): boolean {
  return !!pass?.eventId && reason !== 'wrong_event' && overrode !== 'wrong_event'
}

/** What a verdict means, in words for staff. */
export function verdictLabel(
  { reason, direction, look, login, notInside, refund }: Verdict,
  asksCredential = false,
): string {
  if (reason !== 'ok') return refund ? refundLabel(refund) : reasonLabelAt(reason, asksCredential)
  if (login) return m.scanning_logged_in()
  if (notInside) return m.desk_was_not_inside()
  return look ? m[`desk_would_${direction}`]() : m[`desk_checked_${direction}`]()
}

export function wordingOf(
  outcome: Outcome,
  timeZone: string,
  asksCredential = false,
  takesSteps = false,
): Wording {
  if (outcome.decision === 'unanswered') {
    const { cause } = outcome
    if (cause) {
      return {
        headline: m.kiosk_unanswered(),
        detail: m[`scanning_${cause}`](),
        advice: m[`scanning_${cause}_do`](),
      }
    }
    return {
      headline: m.kiosk_unanswered(),
      detail: m.kiosk_unanswered_why(),
      advice: m.kiosk_unanswered_do(),
    }
  }
  const { reason, direction, pass, holderName, earlierEntry } = outcome
  if (reason === 'ok') {
    const greeting = direction === 'out' ? m.kiosk_goodbye() : reasonLabel(reason)
    const headline = outcome.look ? verdictLabel(outcome) : greeting
    return { headline, detail: pass?.name ?? holderName, tier: pass?.tier }
  }
  if (reason === 'step_needed') {
    // The queue gets the words of a watch list's match, so that those give nobody away.
    return takesSteps
      ? { headline: reasonLabel(reason), detail: pass?.name ?? holderName, tier: pass?.tier }
      : {
          headline: reasonLabel('see_staff'),
          detail: m.kiosk_why_see_staff(),
          advice: m.kiosk_do_see_staff(),
        }
  }
  const { refund } = outcome
  if (refund)
    return {
      headline: refundLabel(refund),
      detail: refundOrigin(refund, timeZone),
      advice: whatToDo(reason, false),
    }
  const detail = earlierEntry
    ? m.kiosk_already_in({ time: clockTime(earlierEntry.at, timeZone), door: earlierEntry.lockName })
    : whyDenied(reason, asksCredential)
  return { headline: reasonLabelAt(reason, asksCredential), detail, advice: whatToDo(reason, asksCredential) }
}

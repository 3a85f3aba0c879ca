import { m } from '../ui/paraglide/messages.js'
import { reasonLabel } from '../ui/reasons.ts'
import { clockTime } from '../ui/time.ts'
import type { Outcome } from './board.svelte.ts'

export interface Wording {
  headline: string
  /** The guest's name, or why they were refused. */
  detail?: string
  tier?: string
  advice?: string
}

export function wordingOf(outcome: Outcome, timeZone: string): Wording {
  if (outcome.decision === 'unanswered') {
    return {
      headline: m.kiosk_unanswered(),
      detail: m.kiosk_unanswered_why(),
      advice: m.kiosk_unanswered_do(),
    }
  }
  const { reason, direction, pass, earlierEntry } = outcome
  if (reason === 'ok') {
    const headline = direction === 'out' ? m.kiosk_goodbye() : reasonLabel(reason)
    return { headline, detail: pass?.name, tier: pass?.tier }
  }
  const detail = earlierEntry
    ? m.kiosk_already_in({ time: clockTime(earlierEntry.at, timeZone), door: earlierEntry.lockName })
    : m[`kiosk_why_${reason}`]()
  return { headline: reasonLabel(reason), detail, advice: m[`kiosk_do_${reason}`]() }
}

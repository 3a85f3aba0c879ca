import type { Reason } from '../../shared/door/verdict.ts'
import { m } from './paraglide/messages.js'

/** A verdict's reason in a few words. The type checker refuses a reason that has no message. */
export function reasonLabel(reason: Reason): string {
  return m[`reason_${reason}`]()
}

/** The guest is asked to wait, not turned away. The queue must not see or hear a refusal. */
export function asksToWait(reason: string): boolean {
  return reason === 'step_needed' || reason === 'see_staff'
}

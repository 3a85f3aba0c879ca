import type { Reason } from '../../shared/door/verdict.ts'
import { m } from './paraglide/messages.js'

/** A verdict's reason in a few words. The type checker refuses a reason that has no message. */
export function reasonLabel(reason: Reason): string {
  return m[`reason_${reason}`]()
}

import type { OpenStep } from '../../../shared/door/steps.ts'
import { m } from '../paraglide/messages.js'

/** What a step asks, in one line. */
export function headingOf({ kind, text, minimumAge }: OpenStep): string {
  if (minimumAge) return m.steps_age({ age: minimumAge })
  return kind === 'waiver' ? m.asking_waiver() : text
}

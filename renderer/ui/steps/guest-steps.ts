import type { OpenStep } from '../../../shared/door/steps.ts'
import type { ScanAnswer } from '../../../shared/door/verdict.ts'
import type { Outcome } from '../verdicts/board.svelte.ts'

export const guestsSteps = ({ steps = [] }: ScanAnswer): OpenStep[] => steps.filter((step) => !step.staffOnly)

/** Whether a screen that faces the queue has something to ask. */
export function asksGuest(outcome: Outcome | undefined): outcome is ScanAnswer & { reason: 'step_needed' } {
  if (outcome?.decision !== 'deny' || outcome.reason !== 'step_needed') return false
  return !!outcome.takesId || guestsSteps(outcome).length > 0
}

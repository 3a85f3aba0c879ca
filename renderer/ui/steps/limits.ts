// Importing these values from shared/ would bring zod into the pages. Their types keep the names equal, and a test the values.
import type * as shared from '../../../shared/door/steps.ts'

export const SIGNATURE_LIMITS: typeof shared.SIGNATURE_LIMITS = {
  width: 600,
  height: 200,
  strokes: 100,
  points: 2000,
}
export const STEP_LIMITS: typeof shared.STEP_LIMITS = { perDoor: 20, text: 10_000, answer: 500, choices: 30 }
export const MINUTES_TO_ANSWER: typeof shared.MINUTES_TO_ANSWER = 10

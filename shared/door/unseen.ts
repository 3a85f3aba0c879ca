import { MINUTE } from '../base/clock.ts'
import type { Reason } from './verdict.ts'

/** A guest whose admit was never shown gets it again for this long. After that, staff may have waved them in. */
export const MAX_UNSEEN_AGE = 2 * MINUTE
/** The reasons that a guest's own entry or exit, moments ago, can explain. */
export const OWN_DOING: Reason[] = ['ok', 'already_used', 'too_soon', 'step_needed']

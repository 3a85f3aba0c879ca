import { MINUTE } from '../../shared/base/clock.ts'
import type { ThreadOptions } from '../base/workers.ts'

/** Rows are short-lived, and a small young generation keeps the process small. */
export const REPORT_LIMITS = {
  deadlineMs: 2 * MINUTE,
  memory: { maxYoungGenerationSizeMb: 8 },
} satisfies Partial<ThreadOptions<never>>

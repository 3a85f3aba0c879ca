import { type Answering, misfitAmong } from '../../../shared/door/asking.ts'
import type { Door } from '../../../shared/door/doors.ts'
import type { Answers } from '../../../shared/door/steps.ts'
import { ApiError } from '../../base/errors.ts'
import type { ScannedBy } from '../audience.ts'

export interface TakenAnswers extends Answering {
  by: string
}

/** Refuses an answer that does not fit its step. The error never repeats the answer. */
export function answeringAt(door: Door, answers?: Answers, taker?: ScannedBy): TakenAnswers | undefined {
  if (!answers) return undefined
  const answering = { answers, by: taker?.name ?? '', byGuest: !taker || taker.kind === 'screen' }
  const misfit = misfitAmong(answering, door)
  if (misfit) throw new ApiError(400, 'invalid_request', `answers.${misfit.stepId}: ${misfit.problem}`)
  return answering
}

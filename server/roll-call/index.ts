import { MINUTE } from '../../shared/base/clock.ts'
import { ApiError } from '../base/errors.ts'
import { JobThread, workerFile } from '../base/workers.ts'
import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import { RollCallLog } from './log.ts'
import type { PaperJob } from './paper.ts'
import { RollCalls } from './roll-calls.ts'
import { Rosters } from './rosters.ts'
import { rollCallRoutes } from './routes.ts'

const MAX_WAITING_PDFS = 10

/** Who is safe and who is missing, when the building has to be cleared. */
export function openRollCall(core: Core): FeatureWith<{ rollCalls: RollCalls }> {
  const rollCallLog = new RollCallLog(core)
  const rosters = new Rosters(core)
  const rollCalls = new RollCalls({ ...core, rollCallLog, rosters })
  const paperThread = new JobThread<PaperJob, Uint8Array>({
    file: workerFile('./paper-worker', import.meta.url),
    deadlineMs: 2 * MINUTE,
    idleMs: MINUTE,
    lowPriority: true,
    maxInLine: MAX_WAITING_PDFS,
    busy: () => new ApiError(503, 'print_busy', `${MAX_WAITING_PDFS} PDFs are waiting. Try again shortly.`),
  })

  rollCallLog.marking.listen((passId) => rosters.touch(passId))
  core.verdictLog.admitting.listen(({ passId }) => rosters.touch(passId))
  core.verdictLog.undoing.listen(({ passId }) => rosters.touch(passId))
  core.passChanging.listen((passId) => rosters.touchListed(passId))
  core.doors.changed.listen(() => rosters.clear())

  return {
    parts: { rollCalls },
    routes: (scope) => rollCallRoutes(scope, { ...core, rollCalls, paperThread }),
    stop() {
      rosters.clear()
      return paperThread.stop()
    },
  }
}

import { MINUTE } from '../../shared/base/clock.ts'
import { JobThread, workerFile } from '../base/workers.ts'
import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import type { ReportParts } from '../reports/index.ts'
import { REPORT_LIMITS } from '../reports/threads.ts'
import { Clicker } from './clicker.ts'
import { answerAboutContact } from './contact.ts'
import { occupancyRoutes } from './routes.ts'
import type { Job } from './worker.ts'

/** Counting by hand, who is inside, and the occupancy report. */
export function openOccupancy(needs: Core & ReportParts): FeatureWith<{ clicker: Clicker }> {
  const clicker = new Clicker(needs)
  answerAboutContact(needs.fleet)
  const thread = new JobThread<Job, Uint8Array>({
    ...REPORT_LIMITS,
    file: workerFile('./worker', import.meta.url),
    idleMs: MINUTE,
  })
  return {
    parts: { clicker },
    routes: (scope) => occupancyRoutes(scope, { ...needs, clicker, thread }),
    stop: async () => void (await thread.stop()),
  }
}

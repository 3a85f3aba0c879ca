import { MINUTE } from '../../shared/base/clock.ts'
import { JobThread, workerFile } from '../base/workers.ts'
import type { Feature } from '../feature/feature.ts'
import { REPORT_LIMITS } from '../reports/threads.ts'
import { type Needs, searchRoutes } from './routes.ts'
import { Searcher } from './searcher.ts'
import type { TableJob } from './table-worker.ts'

/** Search, and the guest table. Each has a thread, so that sorting a large table keeps nobody waiting at the desk. */
export function openSearch(needs: Needs): Feature {
  const searcher = new Searcher(needs)
  const tableThread = new JobThread<TableJob, string>({
    ...REPORT_LIMITS,
    file: workerFile('./table-worker', import.meta.url),
    idleMs: MINUTE,
    lowPriority: true,
  })
  return {
    routes: (scope) => searchRoutes(scope, { ...needs, searcher, tableThread }),
    stop: async () => void (await Promise.all([searcher.stop(), tableThread.stop()])),
  }
}

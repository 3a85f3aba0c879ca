import { MINUTE } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { JobThread, workerFile } from '../../base/workers.ts'
import type { PrintJob } from './job.ts'

const MAX_WAITING = 50

function printThread(): JobThread<PrintJob, Uint8Array> {
  return new JobThread({
    file: workerFile('./worker', import.meta.url),
    deadlineMs: 2 * MINUTE,
    idleMs: MINUTE,
    maxInLine: MAX_WAITING,
    busy: () => new ApiError(503, 'print_busy', `${MAX_WAITING} print jobs are waiting. Try again shortly.`),
  })
}

/** There are two, so that a guest's badge never waits behind a stack of sheets. */
const threads = { single: printThread(), bulk: printThread() }

export async function renderOnThread(job: PrintJob): Promise<Buffer> {
  const bytes = await threads[job.passes.length > 1 ? 'bulk' : 'single'].run(job)
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

import { MINUTE } from '../../shared/base/clock.ts'
import { ApiError } from './errors.ts'
import type { JsonReading } from './json.ts'
import { type JsonJob, runJsonJob } from './json-job.ts'
import { JobThread, workerFile } from './workers.ts'

const MAX_WAITING = 100
/** Up to here the work takes a few milliseconds, which is less than starting the thread. */
const SMALL_BYTES = 256 * 1024

const thread = new JobThread<JsonJob, JsonReading>({
  file: workerFile('./json-worker', import.meta.url),
  idleMs: MINUTE,
  memory: { maxOldGenerationSizeMb: 256 },
  lowPriority: true,
  maxInLine: MAX_WAITING,
  busy: () => new ApiError(503, 'busy', 'Too many large inputs are being read. Try again shortly.'),
  overLimit: () => ({ fault: 'values' }),
})

/** Decodes and parses on a thread. The job's limits bound what comes back, and whatever is then done with it. */
export function readLargeJson(job: JsonJob): Promise<JsonReading> {
  return job.bytes.size <= SMALL_BYTES ? runJsonJob(job) : thread.run(job)
}

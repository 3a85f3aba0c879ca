import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { ImportOptions, PassChanges } from '../../shared/passes/imports.ts'
import { ApiError, errorCode } from '../base/errors.ts'
import { refusal } from './refusals.ts'

/** `.ts` from source, `.js` once built. */
const WORKER = new URL(`./worker${extname(import.meta.filename)}`, import.meta.url)
const HEAP = { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 24 }

export interface Job {
  /** Starts its own ArrayBuffer, which the thread takes over. */
  bytes: Uint8Array<ArrayBuffer>
  options: ImportOptions
  database: string
  tenant: string
  eventId: string
  /** Where to write the changes. A preview has none. */
  stageAt?: string
}

export interface Prepared {
  /** The answer, already as JSON: a long one would hold up the door. */
  report: Uint8Array<ArrayBuffer>
  counts: PassChanges
  total: number
}

export type Reply = Prepared | Pick<ApiError, 'status' | 'code' | 'message'>

/** Reads, compares and stages a list on a thread of its own. Settles once that has ended and freed its memory. */
export function prepare(job: Job, signal: AbortSignal): Promise<Prepared> {
  signal.throwIfAborted()
  const worker = new Worker(WORKER, {
    workerData: job,
    transferList: [job.bytes.buffer],
    resourceLimits: HEAP,
  })
  const end = (): void => void worker.terminate()
  signal.addEventListener('abort', end)
  return new Promise((resolve, reject) => {
    let reply: Reply | undefined
    let failure: unknown
    worker.on('message', (message: Reply) => (reply = message))
    worker.on(
      'error',
      (error) =>
        (failure = errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? refusal('too_much_text') : error),
    )
    worker.on('exit', () => {
      signal.removeEventListener('abort', end)
      if (!reply || signal.aborted) reject(failure ?? signal.reason)
      else if ('code' in reply) reject(new ApiError(reply.status, reply.code, reply.message))
      else resolve(reply)
    })
  })
}

import { once } from 'node:events'
import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import { ApiError } from '../../base/errors.ts'
import type { PrintJob } from './job.ts'

/** `.ts` from source, `.js` once built. */
const WORKER = new URL(`./worker${extname(import.meta.filename)}`, import.meta.url)
const IDLE_MS = 60_000
const JOB_WITHIN_MS = 120_000
const MAX_WAITING = 50

/** Renders one job after another on a thread of its own, which ends when there has been no work for a while. */
export class PdfWorker {
  readonly #idleMs: number
  #worker?: Worker
  #idle?: NodeJS.Timeout
  #queue: Promise<unknown> = Promise.resolve()
  #waiting = 0

  constructor(idleMs = IDLE_MS) {
    this.#idleMs = idleMs
  }

  get running(): boolean {
    return this.#worker !== undefined
  }

  async print(job: PrintJob): Promise<Buffer> {
    if (this.#waiting >= MAX_WAITING) {
      throw new ApiError(503, 'print_busy', `${MAX_WAITING} print jobs are waiting. Try again shortly.`)
    }
    this.#waiting++
    const done = this.#queue.then(() => this.#run(job)).finally(() => this.#waiting--)
    this.#queue = done.catch(() => undefined)
    return done
  }

  async #run(job: PrintJob): Promise<Buffer> {
    clearTimeout(this.#idle)
    const worker = (this.#worker ??= new Worker(WORKER))
    try {
      worker.postMessage(job)
      const signal = AbortSignal.timeout(JOB_WITHIN_MS)
      const [bytes] = (await once(worker, 'message', { signal })) as [Uint8Array]
      worker.unref()
      this.#idle = setTimeout(() => this.#end(), this.#idleMs).unref()
      return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    } catch (error) {
      this.#end()
      throw error
    }
  }

  #end(): void {
    void this.#worker?.terminate()
    this.#worker = undefined
  }
}

/** Two, so that a guest's badge never waits behind a stack of sheets. */
export const presses = { single: new PdfWorker(), bulk: new PdfWorker() }

import { once } from 'node:events'
import { parentPort, Worker } from 'node:worker_threads'
import { type ApiError, errorCode } from './errors.ts'

const IDLE_MS = 60_000
const MAX_HEAP_MB = 256

export interface JobThreadOptions<Result> {
  /** A module that calls `serveJobs`. */
  file: URL
  /** For each job, once the thread has started. The thread is then ended. */
  deadlineMs?: number
  /** In one line. */
  maxWaiting: number
  busy(): ApiError
  /** Stands for the result of a job that had to be stopped. */
  stopped(lacking: 'time' | 'memory'): Result
}

function after<Result>(earlier: Promise<unknown>, work: () => Promise<Result>): Promise<Result> {
  return earlier.then(work, work)
}

/** Runs jobs one by one on a thread that ends when idle. Lines take turns, so a slow job delays other lines little. */
export class JobThread<Job, Result> {
  readonly #options: JobThreadOptions<Result>
  readonly #lines = new Map<string, { last: Promise<unknown>; waiting: number }>()
  #turn: Promise<unknown> = Promise.resolve()
  #worker?: Worker
  #idle?: NodeJS.Timeout

  constructor(options: JobThreadOptions<Result>) {
    this.#options = options
  }

  async run(lineName: string, job: Job): Promise<Result> {
    const line = this.#lines.get(lineName) ?? { last: Promise.resolve(), waiting: 0 }
    if (line.waiting >= this.#options.maxWaiting) throw this.#options.busy()
    const done = after(line.last, () => {
      const run = after(this.#turn, () => this.#run(job))
      this.#turn = run
      return run
    })
    line.last = done
    line.waiting++
    this.#lines.set(lineName, line)
    return done.finally(() => --line.waiting === 0 && this.#lines.delete(lineName))
  }

  async #run(job: Job): Promise<Result> {
    clearTimeout(this.#idle)
    const { deadlineMs } = this.#options
    try {
      const worker = this.#worker ?? (await this.#start())
      worker.postMessage(job)
      const signal = deadlineMs ? AbortSignal.timeout(deadlineMs) : undefined
      const [result] = (await once(worker, 'message', { signal })) as [Result]
      worker.unref()
      this.#idle = setTimeout(() => this.#end(), IDLE_MS).unref()
      return result
    } catch (error) {
      this.#end()
      if (errorCode(error) === 'ABORT_ERR') return this.#options.stopped('time')
      if (errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY') return this.#options.stopped('memory')
      throw error
    }
  }

  async #start(): Promise<Worker> {
    const worker = new Worker(this.#options.file, { resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB } })
    this.#worker = worker
    await once(worker, 'message')
    return worker
  }

  #end(): void {
    // It may yet run out of memory, with nobody waiting for it.
    void this.#worker?.on('error', () => undefined).terminate()
    this.#worker = undefined
  }
}

/** The thread's side. */
export function serveJobs(work: (job: never) => unknown): void {
  parentPort?.on('message', (job: unknown) => {
    void Promise.resolve(work(job as never)).then((result) => parentPort?.postMessage(result))
  })
  parentPort?.postMessage('ready')
}

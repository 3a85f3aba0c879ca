import { on } from 'node:events'
import { constants, setPriority } from 'node:os'
import { extname } from 'node:path'
import { getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { parentPort, type ResourceLimits, Worker, workerData } from 'node:worker_threads'
import { ApiError, errorCode } from './errors.ts'
import { FairQueue, type QueueLimits } from './fair-queue.ts'

const LARGE_HEAP_BYTES = 64 * 2 ** 20

export interface ThreadOptions<Result> extends QueueLimits {
  /** From `workerFile`. */
  file: URL
  /** For each job, from the moment that the thread takes it up. */
  deadlineMs?: number
  /** The thread ends after this long without a job. Without it, the thread lasts until `stop`. */
  idleMs?: number
  memory?: ResourceLimits
  /** Scans and the screen get a core first. Only Linux gives a thread a priority of its own. */
  lowPriority?: boolean
  /** It ends after its one job. `runOnThread` sets this. */
  isSingleUse?: boolean
  /** Gives the result of a job that ran out of time or memory, or throws its refusal. */
  overLimit?(lacking: 'time' | 'memory'): Result
}

interface JobOptions {
  /** Its line in the queue. */
  line?: string
  /** Ends the job, which then rejects with the signal's reason. */
  signal?: AbortSignal
  /** Memory that the thread takes over instead of copying it. */
  transfer?: ArrayBuffer[]
}

/** An error loses its class and its code on the way between threads, so its parts are sent instead. */
type Failure =
  { refusal: Pick<ApiError, 'status' | 'code' | 'message'> } | { fault: Partial<Error> & { code?: string } }
type Reply<Result> = { result: Result } | Failure

/** A module that calls `serveJobs`. The build finds it by its name, which is `worker` or ends in `-worker`. */
export function workerFile(path: string, callerUrl: string): URL {
  // The ending is `.ts` in the source and `.js` once built.
  return new URL(path + extname(callerUrl), callerUrl)
}

/** Runs jobs one at a time on a thread. The first job starts it, and a job that fails ends it. */
export class JobThread<Job, Result> {
  readonly #options: ThreadOptions<Result>
  readonly #queue: FairQueue
  #worker?: Worker
  #idle?: NodeJS.Timeout
  #ended?: Promise<unknown>
  #isStopped = false

  constructor(options: ThreadOptions<Result>) {
    this.#options = options
    this.#queue = new FairQueue(options)
  }

  get isRunning(): boolean {
    return this.#worker !== undefined
  }

  /** Rejects with what the job threw. An `ApiError` stays one. */
  run(job: Job, options: JobOptions = {}): Promise<Result> {
    return this.#queue.run(() => this.#run(job, options), options.line)
  }

  /** Ends the thread for good. The job that is running and all later ones reject. */
  async stop(): Promise<void> {
    this.#isStopped = true
    this.#end()
    await this.#ended
  }

  async #run(job: Job, options: JobOptions): Promise<Result> {
    const { idleMs, overLimit } = this.#options
    options.signal?.throwIfAborted()
    if (this.#isStopped) throw new Error('The thread has been stopped')
    clearTimeout(this.#idle)
    try {
      const reply = await this.#ask((this.#worker ??= this.#start()), job, options)
      if ('fault' in reply) throw Object.assign(new Error(), reply.fault)
      if ('refusal' in reply)
        throw new ApiError(reply.refusal.status, reply.refusal.code, reply.refusal.message)
      if (idleMs) this.#idle = setTimeout(() => this.#end(), idleMs).unref()
      return reply.result
    } catch (error) {
      this.#end()
      options.signal?.throwIfAborted()
      if (overLimit && errorCode(error) === 'ABORT_ERR') return overLimit('time')
      if (overLimit && errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY') return overLimit('memory')
      throw error
    }
  }

  async #ask(worker: Worker, job: Job, { signal, transfer }: JobOptions): Promise<Reply<Result>> {
    const { deadlineMs } = this.#options
    const late = new AbortController()
    let deadline: NodeJS.Timeout | undefined
    worker.postMessage(job, transfer)
    worker.ref()
    try {
      const ending = {
        signal: signal ? AbortSignal.any([signal, late.signal]) : late.signal,
        close: ['exit'],
      }
      for await (const [message] of on(worker, 'message', ending) as AsyncIterable<
        [Reply<Result> | 'begun']
      >) {
        if (message === 'begun')
          deadline = deadlineMs ? setTimeout(() => late.abort(), deadlineMs) : undefined
        // Under `node --watch`, a thread also posts the files that it imports.
        else if ('result' in message || 'refusal' in message || 'fault' in message) return message
      }
      throw new Error('The thread ended without an answer')
    } finally {
      clearTimeout(deadline)
      if (worker === this.#worker) worker.unref()
    }
  }

  #start(): Worker {
    const { file, memory, lowPriority, isSingleUse } = this.#options
    const worker = new Worker(file, { resourceLimits: memory, workerData: { lowPriority, isSingleUse } })
    // A thread can also fail between jobs. The next job then starts a new one.
    return worker.on('error', () => worker === this.#worker && this.#end())
  }

  #end(): void {
    clearTimeout(this.#idle)
    if (this.#worker) this.#ended = this.#worker.terminate()
    this.#worker = undefined
  }
}

/** Runs a rare job on a thread of its own. Settles once that thread has ended and freed its memory. */
export async function runOnThread<Job, Result>(
  options: ThreadOptions<Result> & JobOptions,
  job: Job,
): Promise<Result> {
  const thread = new JobThread<Job, Result>({ ...options, isSingleUse: true })
  try {
    return await thread.run(job, options)
  } finally {
    await thread.stop()
  }
}

function failureOf(error: unknown): Failure {
  if (error instanceof ApiError) return { refusal: { ...error, message: error.message } }
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error))
  return { fault: { name, message, stack, code: errorCode(error) } }
}

function lowerPriority(): void {
  try {
    if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL)
  } catch {
    // The priority is lower already.
  }
}

/** V8 keeps an ended thread's heap for eight seconds. A last collection gives it back at once. */
function releaseHeap(): void {
  // Electron starts V8 its own way, and may not allow a flag to change.
  if (process.versions.electron || getHeapStatistics().total_heap_size < LARGE_HEAP_BYTES) return
  setFlagsFromString('--expose-gc')
  runInNewContext("globalThis.gc?.({ type: 'major', execution: 'sync', flavor: 'last-resort' })")
}

/** The thread's side. `transferOf` names the memory of a result that is handed over instead of copied. */
export function serveJobs<Result>(
  work: (job: never) => Result | Promise<Result>,
  transferOf?: (result: Result) => ArrayBuffer[],
): void {
  const { lowPriority, isSingleUse } = workerData as Pick<
    ThreadOptions<Result>,
    'lowPriority' | 'isSingleUse'
  >
  if (lowPriority) lowerPriority()

  async function answer(job: never): Promise<void> {
    parentPort?.postMessage('begun')
    try {
      const result = await work(job)
      if (isSingleUse) releaseHeap()
      parentPort?.postMessage({ result }, transferOf?.(result))
    } catch (error) {
      parentPort?.postMessage(failureOf(error))
    }
  }
  parentPort?.on('message', (job: unknown) => void answer(job as never))
}

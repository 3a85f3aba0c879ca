import { once } from 'node:events'
import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import { ApiError, errorCode } from '../../../base/errors.ts'
import type { Check, Finding } from './check.ts'

/** `.ts` from source, `.js` once built. */
const WORKER = new URL(`./worker${extname(import.meta.filename)}`, import.meta.url)
const IDLE_MS = 60_000
const MAX_HEAP_MB = 256
const MAX_WAITING = 1000

function after<Result>(earlier: Promise<unknown>, work: () => Promise<Result>): Promise<Result> {
  return earlier.then(work, work)
}

/** Runs schemas on a thread of its own, which ends when idle. Tenants take turns, so a slow schema delays others little. */
export class SchemaChecker {
  readonly #lines = new Map<string, { last: Promise<unknown>; waiting: number }>()
  #turn: Promise<unknown> = Promise.resolve()
  #worker?: Worker
  #idle?: NodeJS.Timeout

  async check(tenant: string, job: Check): Promise<Finding | undefined> {
    const line = this.#lines.get(tenant) ?? { last: Promise.resolve(), waiting: 0 }
    if (line.waiting >= MAX_WAITING)
      throw new ApiError(503, 'schema_busy', `${MAX_WAITING} schema checks are waiting. Try again shortly.`)
    const done = after(line.last, () => {
      const run = after(this.#turn, () => this.#run(job))
      this.#turn = run
      return run
    })
    line.last = done
    line.waiting++
    this.#lines.set(tenant, line)
    return done.finally(() => --line.waiting === 0 && this.#lines.delete(tenant))
  }

  async #run(job: Check): Promise<Finding | undefined> {
    clearTimeout(this.#idle)
    const worker = (this.#worker ??= new Worker(WORKER, {
      resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
    }))
    try {
      worker.postMessage(job)
      const [finding] = (await once(worker, 'message')) as [Finding | undefined]
      worker.unref()
      this.#idle = setTimeout(() => this.#end(), IDLE_MS).unref()
      return finding
    } catch (error) {
      this.#end()
      if (errorCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error
      return { in: 'schema', path: [], message: 'takes too much memory to check' }
    }
  }

  #end(): void {
    void this.#worker?.terminate()
    this.#worker = undefined
  }
}

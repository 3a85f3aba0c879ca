import { Readable } from 'node:stream'
import { MINUTE } from '../../shared/base/clock.ts'
import { ApiError } from '../base/errors.ts'
import { JobThread, workerFile } from '../base/workers.ts'
import type { ExportJob } from './export-worker.ts'
import { REPORT_LIMITS } from './threads.ts'

const MAX_AT_ONCE = 4
/** While a snapshot is held, SQLite's log grows and erased data stays in it. */
const STALLED_MS = MINUTE

type ExportThread = JobThread<ExportJob, Uint8Array | undefined>

/** Each export has a thread and a snapshot of its own, which end with its download. */
export class Exports {
  readonly #threads = new Set<ExportThread>()

  /** Resolves once there are bytes, so that an export which cannot start is answered with an error. */
  async open(job: ExportJob): Promise<Readable> {
    if (this.#threads.size >= MAX_AT_ONCE) {
      throw new ApiError(503, 'export_busy', `${MAX_AT_ONCE} exports are running. Try again shortly.`)
    }
    const thread: ExportThread = new JobThread({
      ...REPORT_LIMITS,
      file: workerFile('./export-worker', import.meta.url),
      lowPriority: true,
    })
    this.#threads.add(thread)
    const end = (): void => {
      this.#threads.delete(thread)
      void thread.stop()
    }
    const next = (): Promise<Uint8Array | undefined> => thread.run(job)
    const first = await next().catch((error: unknown) => {
      end()
      throw error
    })

    const stalled = setTimeout(() => stream.destroy(new Error('The download stalled')), STALLED_MS).unref()
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for (let chunk = first; chunk; chunk = await next()) {
        stalled.refresh()
        yield chunk
      }
    }
    const stream = Readable.from(chunks(), { objectMode: false }).once('close', () => {
      clearTimeout(stalled)
      end()
    })
    return stream
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#threads].map((thread) => thread.stop()))
  }
}

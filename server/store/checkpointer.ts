import { JobThread, workerFile } from '../base/workers.ts'
import type { Store } from './store.ts'

/** During a long run of writes, copies the log into the database on another thread, so that no scan waits for it. */
export class Checkpointer {
  readonly #thread = new JobThread<string, void>({
    file: workerFile('./checkpoint-worker', import.meta.url),
    lowPriority: true,
  })
  readonly #file: string
  #resume?: () => void
  #running?: Promise<void>

  constructor(store: Store) {
    this.#file = store.file
    this.#resume = store.pauseCheckpoints()
  }

  /** Starts a checkpoint unless one is under way, and resolves when that is over. */
  run(): Promise<void> {
    return (this.#running ??= this.#thread
      .run(this.#file)
      // If the thread fails, commits do the checkpoints again, and they report the fault if it lasts.
      .catch(() => this.#end())
      .finally(() => (this.#running = undefined)))
  }

  /** The log starts again from its beginning only once all of it is copied. The caller writes nothing meanwhile. */
  async catchUp(): Promise<void> {
    await this.#running
    await this.run()
  }

  async close(): Promise<void> {
    await this.catchUp()
    await this.#end()
  }

  async #end(): Promise<void> {
    await this.#thread.stop()
    this.#resume?.()
    this.#resume = undefined
  }
}

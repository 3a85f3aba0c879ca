import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { Store } from './store.ts'

const WORKER = new URL(`./checkpoint-worker${extname(import.meta.filename)}`, import.meta.url)

/** During a long run of writes, copies the log into the database on another thread, so that no scan waits for it. */
export class Checkpointer {
  readonly #worker: Worker
  readonly #ended: Promise<void>
  #running?: Promise<void>
  #finish?: () => void

  constructor(store: Store) {
    const resume = store.pauseCheckpoints()
    this.#worker = new Worker(WORKER, { workerData: store.file })
    this.#worker.on('message', () => this.#finish?.())
    // If the thread fails, commits take its work back, and meet the same fault if it lasts.
    this.#worker.on('error', () => undefined)
    this.#ended = new Promise((resolve) => this.#worker.once('exit', resolve)).then(resume)
  }

  /** Starts a checkpoint unless one is under way, and resolves when that is over. */
  run(): Promise<void> {
    this.#running ??= Promise.race([
      this.#ended,
      new Promise<void>((resolve) => {
        this.#finish = resolve
        this.#worker.postMessage('checkpoint')
      }),
    ]).then(() => (this.#running = undefined))
    return this.#running
  }

  /** The log starts again from its beginning only once all of it is copied. The caller writes nothing meanwhile. */
  async catchUp(): Promise<void> {
    await this.#running
    await this.run()
  }

  async close(): Promise<void> {
    await this.catchUp()
    this.#worker.postMessage('close')
    await this.#ended
  }
}

import { rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { MINUTE, SECOND } from '../../shared/base/clock.ts'
import { errorCode } from '../base/errors.ts'
import { describeFault, type Log } from '../base/log.ts'
import type { Signal } from '../base/signal.ts'
import { JobThread, workerFile } from '../base/workers.ts'
import { LocalSetting } from '../store/local-setting.ts'
import { DATABASE_FILE } from '../store/open.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { connect, draftOf, emptyLog } from './database-file.ts'
import type { Scrubbed, ScrubJob } from './scrub-worker.ts'

/** A file this small is rewritten in about the time of a few scans. */
const SMALL_BYTES = 1024 * 1024
const QUIET_MS = 15 * MINUTE
const RETRY_MS = SECOND

interface Parts extends Storage {
  data: string
  log: Log
  doorkeeper: { announced: Pick<Signal<unknown>, 'listen'> }
}

/**
 * Takes erased data off the disk. `secure_delete` overwrites the rows, but the log still has their earlier pages, so it
 * is emptied. And a page that was once split can keep a stray copy in its unused part, which only rewriting the file
 * removes. A large file is left to a thread that gives way to every write, so its rewriting waits until the doors are
 * quiet, or the next start.
 */
export class Scrubber {
  readonly #file: string
  readonly #store: Store
  readonly #thread = new JobThread<ScrubJob, Scrubbed>({
    file: workerFile('./scrub-worker', import.meta.url),
    idleMs: 5 * SECOND,
  })
  readonly #wanted = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
  readonly #log: Log
  readonly #owed: LocalSetting<boolean>
  readonly #stopListening: (() => void)[]
  #logIsDirty = false
  #rewriteAt = performance.now() + QUIET_MS
  #timer?: NodeJS.Timeout
  #working?: Promise<void>
  #isStopped = false

  constructor({ data, store, journal, log, doorkeeper }: Parts) {
    this.#file = join(data, DATABASE_FILE)
    this.#store = store
    this.#log = log
    this.#owed = new LocalSetting(store, 'rewrite-owed')
    this.#stopListening = [
      doorkeeper.announced.listen(() => (this.#rewriteAt = performance.now() + QUIET_MS)),
      journal.erasing.listen(() => {
        if (!this.#owed.get()) this.#owed.set(true)
        this.#logIsDirty = true
        this.#later()
      }),
    ]
    if (this.#owed.get()) void this.scrub({ starting: true })
  }

  get rewriteOwed(): boolean {
    return this.#owed.get() ?? false
  }

  /** Does what needs no waiting for a reader, and tries the rest again later. It never rejects. */
  async scrub({ starting = false } = {}): Promise<void> {
    while (this.#working) await this.#working
    if (this.#isStopped) return
    try {
      if (starting || statSync(this.#file).size <= SMALL_BYTES) this.#scrubHere()
      else {
        const work = this.#scrubOnThread().finally(() => (this.#working = undefined))
        this.#working = work.catch(() => undefined)
        await work
      }
      if (this.#logIsDirty || this.rewriteOwed) this.#later()
    } catch (error) {
      this.#logIsDirty = true
      if (errorCode(error) === 'SQLITE_BUSY') return this.#later()
      this.#log(`Erased data could not be cleared from the disk yet: ${describeFault(error)}`)
      this.#rewriteAt = performance.now() + QUIET_MS
      this.#later(MINUTE)
    }
  }

  async stop(): Promise<void> {
    this.#isStopped = true
    clearTimeout(this.#timer)
    for (const stop of this.#stopListening) stop()
    this.#wantLock()
    await this.#working
    await this.#thread.stop()
  }

  #scrubHere(): void {
    // A power cut can leave one behind.
    rmSync(draftOf(this.#file), { force: true })
    const db = connect(this.#file)
    try {
      // An export's snapshot would keep the whole new copy in the log, and the old file as it is.
      this.#logIsDirty = !emptyLog(db)
      if (this.#logIsDirty || !this.rewriteOwed) return
      try {
        db.exec('VACUUM')
      } finally {
        this.#logIsDirty = !emptyLog(db)
      }
    } finally {
      db.close()
    }
    if (!this.#logIsDirty) this.#owed.set(false)
  }

  async #scrubOnThread(): Promise<void> {
    const rewrite = this.rewriteOwed && performance.now() >= this.#rewriteAt && !this.#store.isDamaged
    if (!rewrite && !this.#logIsDirty) return
    // An erasure that comes meanwhile sets it again.
    this.#logIsDirty = false
    Atomics.store(this.#wanted, 0, 0)
    const { isRewritten, isLogEmpty } = await this.#store.lendingLock(
      () => this.#wantLock(),
      () => this.#thread.run({ file: this.#file, rewrite, wanted: this.#wanted }),
    )
    this.#logIsDirty ||= !isLogEmpty
    if (isRewritten && !this.#logIsDirty) this.#owed.set(false)
    // The pause is uneven, so that a write that comes regularly does not meet every try.
    else if (rewrite) this.#rewriteAt = Math.max(this.#rewriteAt, performance.now() + Math.random() * MINUTE)
  }

  #wantLock(): void {
    Atomics.store(this.#wanted, 0, 1)
  }

  #later(delayMs = RETRY_MS): void {
    clearTimeout(this.#timer)
    if (!this.#isStopped) this.#timer = setTimeout(() => void this.scrub(), delayMs).unref()
  }
}

import { statSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { MINUTE, SECOND } from '../../shared/base/clock.ts'
import { errorCode } from '../base/errors.ts'
import { describeFault, type Log } from '../base/log.ts'
import type { Signal } from '../base/signal.ts'
import { LocalSetting } from '../store/local-setting.ts'
import { DATABASE_FILE } from '../store/open.ts'
import type { Storage } from '../store/storage.ts'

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
 * removes. That holds up the door, so a large file waits until the doors are quiet, or the next start.
 */
export class Scrubber {
  readonly #file: string
  readonly #log: Log
  readonly #owed: LocalSetting<boolean>
  readonly #stopListening: (() => void)[]
  #logIsDirty = false
  #busyAt = performance.now()
  #timer?: NodeJS.Timeout

  constructor({ data, store, journal, log, doorkeeper }: Parts) {
    this.#file = join(data, DATABASE_FILE)
    this.#log = log
    this.#owed = new LocalSetting(store, 'rewrite-owed')
    this.#stopListening = [
      doorkeeper.announced.listen(() => (this.#busyAt = performance.now())),
      journal.erasing.listen(() => {
        if (!this.#owed.get()) this.#owed.set(true)
        this.#logIsDirty = true
        this.#later()
      }),
    ]
    if (this.#owed.get()) this.scrub({ starting: true })
  }

  get rewriteOwed(): boolean {
    return this.#owed.get() ?? false
  }

  /** Does what needs no waiting for a reader, and tries the rest again later. */
  scrub({ starting = false } = {}): void {
    try {
      const quiet = starting || performance.now() - this.#busyAt >= QUIET_MS
      if (this.rewriteOwed && (quiet || statSync(this.#file).size <= SMALL_BYTES)) this.#rewrite()
      if (this.#logIsDirty) this.#emptyLog()
      if (this.#logIsDirty || this.rewriteOwed) this.#later()
    } catch (error) {
      if (errorCode(error) === 'SQLITE_BUSY') return this.#later()
      this.#log(`Erased data could not be cleared from the disk yet: ${describeFault(error)}`)
      this.#busyAt = performance.now()
      this.#later(MINUTE)
    }
  }

  stop(): void {
    clearTimeout(this.#timer)
    for (const stop of this.#stopListening) stop()
  }

  #rewrite(): void {
    // An export's snapshot would keep the whole new copy in the log, and the old file as it is.
    this.#emptyLog()
    if (this.#logIsDirty) return
    try {
      this.#connected((db) => db.exec('VACUUM'))
    } finally {
      this.#emptyLog()
    }
    if (!this.#logIsDirty) this.#owed.set(false)
  }

  #emptyLog(): void {
    this.#logIsDirty = this.#connected((db) => db.pragma('wal_checkpoint(TRUNCATE)', { simple: true })) !== 0
  }

  /** Opens a second connection, because the store's own waits for database locks and runs everything in a transaction. */
  #connected<Result>(work: (db: Database.Database) => Result): Result {
    const db = new Database(this.#file, { timeout: 0, fileMustExist: true })
    try {
      db.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON')
      return work(db)
    } finally {
      db.close()
    }
  }

  #later(delayMs = RETRY_MS): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.scrub(), delayMs).unref()
  }
}

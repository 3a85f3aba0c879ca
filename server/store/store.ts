import Database from 'better-sqlite3'
import { Signal } from '../base/signal.ts'
import { isDamage } from './damage.ts'
import { namesCachedTable, RowCache } from './row-cache.ts'

type Parameter = string | number | null | Uint8Array | Record<string, string | number | null>

/**
 * The probe is larger than a verdict, because a small write would fit in the room that the failed one left in
 * the log.
 */
const PROBE_BYTES = 256 * 1024
/** On a disk that stalls, a late verdict is better than none. */
const LENT_LOCK_TIMEOUT_MS = 10_000

export function isStorageFault(error: unknown): boolean {
  return error instanceof Database.SqliteError && !error.code.startsWith('SQLITE_CONSTRAINT')
}

/** The open database: cached statements, transactions, and whether writing works. */
export class Store {
  readonly writableChanged = new Signal<boolean>()
  readonly damageFound = new Signal()
  /** Goes up when a transaction is undone, so that whatever was remembered during it can be dropped. */
  rollbacks = 0
  readonly #db: Database.Database
  readonly #release: () => void
  readonly #statements = new Map<string, Database.Statement>()
  readonly #rows = new RowCache()
  readonly #changeCachedRows = new Set<Database.Statement>()
  #afterCommit: (() => void)[] = []
  #writable = true
  #isDamaged = false
  #pauses = 0
  #resumeCheckpoints?: () => void
  #wantLock?: () => void

  constructor(db: Database.Database, release: () => void) {
    this.#db = db
    this.#release = release
  }

  get file(): string {
    return this.#db.name
  }

  get isDamaged(): boolean {
    return this.#isDamaged
  }

  /** Nothing is written from now on, so no verdict rests on what may have been misread. */
  markDamaged(): void {
    if (this.#isDamaged) return
    this.#isDamaged = true
    this.#setWritable(false)
    this.damageFound.emit()
  }

  get isInTransaction(): boolean {
    return this.#db.inTransaction
  }

  get<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    try {
      return this.#statement(sql).get(...parameters) as Row | undefined
    } catch (error) {
      if (isDamage(error)) this.markDamaged()
      throw error
    }
  }

  /**
   * Like `get`, for a query on the tables of `row-cache.ts`. A write to one of them, or a rollback, empties
   * the cache.
   */
  getCached<Row>(sql: string, ...parameters: Parameter[]): Readonly<Row> | undefined {
    // A read-only connection cannot cache, because it does not see when another connection writes.
    if (this.#db.readonly) return this.get(sql, ...parameters)
    return this.#rows.get(sql, parameters, () => this.get(sql, ...parameters)) as Row | undefined
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    try {
      return this.#statement(sql).all(...parameters) as Row[]
    } catch (error) {
      if (isDamage(error)) this.markDamaged()
      throw error
    }
  }

  /** Returns the number of rows changed. */
  run(sql: string, ...parameters: Parameter[]): number {
    return this.transaction(() => this.#statement(sql).run(...parameters).changes)
  }

  /** When this returns, the work is on disk. Inside another transaction it becomes part of that one. */
  transaction<Result>(work: () => Result): Result {
    if (this.#db.inTransaction) return work()
    const result = this.#commit(work)
    // The work is saved, so a later write that fails must not report it as undone.
    for (const callback of this.#afterCommit.splice(0)) this.whenWritable(callback)
    return result
  }

  /**
   * Runs work inside a transaction. If it fails, but not because of the disk, only that work is undone and the
   * result is false.
   */
  attempt(work: () => void): boolean {
    const callbacks = this.#afterCommit.length
    this.#statement('SAVEPOINT attempt').run()
    try {
      work()
      return true
    } catch (error) {
      if (isStorageFault(error)) throw error
      this.#statement('ROLLBACK TO attempt').run()
      this.#afterCommit.length = callbacks
      this.#noteRollback()
      return false
    } finally {
      if (this.#db.inTransaction) this.#statement('RELEASE attempt').run()
    }
  }

  /**
   * Stops commits from copying the log into the database, while another thread does. Returns a function that
   * resumes them.
   */
  pauseCheckpoints(): () => void {
    // An import and an erasure can overlap, and end in either order.
    if (this.#pauses++ === 0) this.#resumeCheckpoints = this.#override('wal_autocheckpoint', 0)
    return () => {
      if (--this.#pauses === 0) this.#resumeCheckpoints?.()
    }
  }

  /**
   * Lets one other thread take the write lock during `work`. Each transaction first calls `wantLock`, upon which
   * that thread must let go.
   */
  async lendingLock<Result>(wantLock: () => void, work: () => Promise<Result>): Promise<Result> {
    const resume = this.pauseCheckpoints()
    const restoreTimeout = this.#override('busy_timeout', LENT_LOCK_TIMEOUT_MS)
    this.#wantLock = wantLock
    try {
      return await work()
    } finally {
      this.#wantLock = undefined
      restoreTimeout()
      resume()
    }
  }

  /** Delays an effect that must not be seen before the open transaction is on disk. */
  afterCommit(callback: () => void): void {
    if (this.#db.inTransaction) this.#afterCommit.push(callback)
    else callback()
  }

  /** After a failed write, this tries another, so the computer recovers by itself. */
  isWritable(): boolean {
    this.whenWritable(() => this.requireWritable())
    return this.#writable
  }

  /** Like `isWritable`, but it throws the disk's fault. */
  requireWritable(): void {
    if (this.#writable) return
    this.transaction(() => {
      this.run("REPLACE INTO local_settings VALUES ('write-probe', hex(randomblob(?)))", PROBE_BYTES / 2)
      this.run("DELETE FROM local_settings WHERE key = 'write-probe'")
    })
    this.#setWritable(true)
  }

  /** Runs housekeeping that can wait. If the disk is full, it is skipped without an error. */
  whenWritable(work: () => unknown): void {
    try {
      work()
    } catch (error) {
      if (!isStorageFault(error)) throw error
    }
  }

  close(): void {
    this.#db.close()
    this.#release()
  }

  /** Returns a function that puts the setting back. */
  #override(pragma: string, value: number): () => void {
    const before = Number(this.#db.pragma(pragma, { simple: true }))
    this.#db.pragma(`${pragma} = ${value}`)
    return () => void this.#db.pragma(`${pragma} = ${before}`)
  }

  #commit<Result>(work: () => Result): Result {
    this.#wantLock?.()
    try {
      this.#statement('BEGIN IMMEDIATE').run()
      const result = work()
      if (this.#isDamaged) throw new Database.SqliteError('The database is damaged', 'SQLITE_CORRUPT')
      this.#statement('COMMIT').run()
      return result
    } catch (error) {
      this.#afterCommit = []
      this.#noteRollback()
      if (this.#db.inTransaction) this.#statement('ROLLBACK').run()
      if (isDamage(error)) this.markDamaged()
      if (isStorageFault(error)) this.#setWritable(false)
      throw error
    }
  }

  #noteRollback(): void {
    this.rollbacks++
    this.#rows.clear()
  }

  #setWritable(writable: boolean): void {
    if (this.#writable === writable) return
    this.#writable = writable
    this.writableChanged.emit(writable)
  }

  #statement(sql: string): Database.Statement {
    let statement = this.#statements.get(sql)
    if (!statement) {
      this.#statements.set(sql, (statement = this.#db.prepare(sql)))
      if (!statement.readonly && namesCachedTable(sql)) this.#changeCachedRows.add(statement)
    }
    if (this.#changeCachedRows.has(statement)) this.#rows.clear()
    return statement
  }
}

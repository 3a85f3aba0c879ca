import { mkdirSync } from 'node:fs'
import Database from 'better-sqlite3'
import { isDamage } from '../damage.ts'
import { needRoom, writeWhole } from './files.ts'
import type { Shelf } from './shelf.ts'

export function reading<Result>(file: string, read: (db: Database.Database) => Result): Result {
  const db = new Database(file, { readonly: true, fileMustExist: true })
  try {
    return read(db)
  } finally {
    db.close()
  }
}

/** Reads every page. */
export function isSound(file: string): boolean {
  try {
    return reading(
      file,
      (db) =>
        db.pragma('quick_check(1)', { simple: true }) === 'ok' &&
        db.pragma('user_version', { simple: true }) !== 0,
    )
  } catch (error) {
    if (isDamage(error)) return false
    throw error
  }
}

export function bytesOf(db: Database.Database): number {
  const number = (name: string): number => Number(db.pragma(name, { simple: true }))
  return (number('page_count') - number('freelist_count')) * number('page_size')
}

/** Writes and checks a consistent copy of the database. It blocks no writer, and copies no trace of deleted rows. */
export function writeSnapshot(db: Database.Database, file: string): void {
  writeWhole(file, (draft) => {
    db.prepare('VACUUM INTO ?').run(draft)
    if (!isSound(draft)) throw new Database.SqliteError('The copy is damaged', 'SQLITE_CORRUPT')
  })
}

export function shelve(db: Database.Database, shelf: Shelf, id: string): void {
  mkdirSync(shelf.folder, { recursive: true, mode: 0o700 })
  needRoom(shelf.folder, bytesOf(db), () => shelf.dropOldest())
  writeSnapshot(db, shelf.pathOf(id))
}

/** Reads the value that proves which data key belongs to this database. Returns undefined if it cannot be read. */
export function keyProofOf(file: string): string | undefined {
  const sql = "SELECT value ->> '$' FROM local_settings WHERE key = 'data-key-proof'"
  try {
    return reading(file, (db) => db.prepare(sql).pluck().get() as string | undefined)
  } catch {
    return undefined
  }
}

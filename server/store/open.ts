import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync, rmSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import Database from 'better-sqlite3'
import { errorCode, Refusal } from '../base/errors.ts'
import type { Log } from '../base/log.ts'
import { DAMAGE_MARK, DATABASE_FILE, isDamage } from './damage.ts'
import { migrate, refuseNewerFormat } from './migrations/index.ts'
import { offerRestore } from './snapshots/offer.ts'
import { Shelf } from './snapshots/shelf.ts'
import { shelve } from './snapshots/snapshot.ts'
import { Store } from './store.ts'
import { KEY_FILE } from './vault/key-file.ts'

export { DATABASE_FILE }
export const LOCK_FILE = 'gatehouse.lock'
// Only another program can hold the write lock. The wait is short, because guests at the door wait too.
const BUSY_TIMEOUT_MS = 250

export function openStore(folder: string, log?: Log): Store {
  const opened: Database.Database[] = []
  try {
    makeFolder(resolve(folder))
    accessSync(folder, constants.W_OK)
    const file = join(folder, DATABASE_FILE)
    refuseLostDatabase(folder, file)
    // The file holds private keys. SQLite gives its log the same mode.
    closeSync(openSync(file, 'a', 0o600))
    const db = new Database(file, { timeout: BUSY_TIMEOUT_MS })
    opened.push(db)
    refuseNewerFormat(db, file)
    const lock = lockFolder(folder)
    opened.push(lock)
    checkIfMarked(db, folder)
    db.pragma('journal_mode = WAL')
    db.pragma('synchronous = FULL')
    // macOS keeps a plain fsync in the drive's cache.
    db.pragma('fullfsync = ON')
    // Erased data is overwritten, and not only marked as free.
    db.pragma('secure_delete = ON')
    migrate(db, () => backUp(db, folder, log))
    return new Store(db, () => lock.close())
  } catch (error) {
    for (const db of opened) db.close()
    throw explain(error, folder)
  }
}

/** The lock is held until the returned database is closed. */
export function lockFolder(folder: string): Database.Database {
  let lock: Database.Database | undefined
  try {
    makeFolder(resolve(folder))
    lock = new Database(join(folder, LOCK_FILE), { timeout: 0 })
    // SQLite's file lock is portable, and the system drops it however the process ends.
    lock.pragma('journal_mode = MEMORY')
    return lock.exec('BEGIN EXCLUSIVE')
  } catch (error) {
    lock?.close()
    throw explain(error, folder)
  }
}

// SQLite would take a missing or empty file for a new database, and the door would open with no guests.
function refuseLostDatabase(folder: string, file: string): void {
  const size = statSync(file, { throwIfNoEntry: false })?.size
  if (size) return
  const wasUsed = Shelf.of(folder).list().length > 0 || (size === 0 && existsSync(join(folder, KEY_FILE)))
  if (wasUsed) throw offerRestore(folder, size === 0 ? 'is damaged: it is empty' : 'is missing')
}

function checkIfMarked(db: Database.Database, folder: string): void {
  const mark = join(folder, DAMAGE_MARK)
  if (!existsSync(mark)) return
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw offerRestore(folder)
  rmSync(mark)
}

function backUp(db: Database.Database, folder: string, log?: Log): void {
  const shelf = Shelf.of(folder)
  try {
    shelve(db, shelf, shelf.newId(Date.now(), 'migration'))
  } catch (error) {
    if (isDamage(error)) throw error
    // We go on without a backup: a migration is one transaction, and a nearly full disk must not keep the door shut.
    log?.(`No backup could be made before the database is updated (${errorCode(error)}).`)
  }
}

// Node's recursive mkdir can loop for ever on file systems that answer ENOENT, such as /proc.
function makeFolder(folder: string): void {
  if (existsSync(folder)) return
  if (dirname(folder) !== folder) makeFolder(dirname(folder))
  mkdirSync(folder, { mode: 0o700 })
}

function explain(error: unknown, folder: string): unknown {
  const code = errorCode(error)
  if (!code) return error
  if (code === 'SQLITE_BUSY') return new Refusal(`Another Gatehouse is using the data folder ${folder}.`)
  if (isDamage(error)) return offerRestore(folder)
  if (/^(SQLITE_FULL|SQLITE_IOERR|ENOSPC)/.test(code))
    return new Refusal(
      `Cannot write to the data folder ${folder} (${code}). Free some room on its disk, and start again.`,
    )
  return new Refusal(`Cannot write to the data folder ${folder} (${code}). Choose another with --data.`)
}

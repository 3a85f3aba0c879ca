import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import Database from 'better-sqlite3'
import { errorCode, Refusal } from '../base/errors.ts'
import { migrate, refuseNewerFormat } from './migrations/index.ts'
import { Store } from './store.ts'

export const DATABASE_FILE = 'gatehouse.db'
const LOCK_FILE = 'gatehouse.lock'
// Only another program can hold the write lock, and the queue waits for as long as we do.
const BUSY_TIMEOUT_MS = 250

export function openStore(folder: string): Store {
  const opened: Database.Database[] = []
  try {
    makeFolder(resolve(folder))
    accessSync(folder, constants.W_OK)
    const file = join(folder, DATABASE_FILE)
    // The file holds private keys. SQLite gives its log the same mode.
    closeSync(openSync(file, 'a', 0o600))
    const db = new Database(file, { timeout: BUSY_TIMEOUT_MS })
    opened.push(db)
    refuseNewerFormat(db, file)
    const lock = new Database(join(folder, LOCK_FILE), { timeout: 0 })
    opened.push(lock)
    // SQLite's file lock is portable, and the system drops it however the process ends.
    lock.pragma('journal_mode = MEMORY')
    lock.exec('BEGIN EXCLUSIVE')
    db.pragma('journal_mode = WAL')
    db.pragma('synchronous = FULL')
    // macOS keeps a plain fsync in the drive's cache.
    db.pragma('fullfsync = ON')
    // Erased data is overwritten, and not only marked as free.
    db.pragma('secure_delete = ON')
    migrate(db)
    return new Store(db, () => lock.close())
  } catch (error) {
    for (const db of opened) db.close()
    throw explain(error, folder)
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
  if (code === 'SQLITE_NOTADB' || code.startsWith('SQLITE_CORRUPT')) {
    return new Refusal(`${join(folder, DATABASE_FILE)} is damaged or is not a Gatehouse database.`)
  }
  return new Refusal(`Cannot write to the data folder ${folder} (${code}). Choose another with --data.`)
}

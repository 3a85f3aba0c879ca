import Database from 'better-sqlite3'

/** Where a large file's clean copy is made. */
export const draftOf = (file: string): string => `${file}-rewrite`

/** Opens a second connection, because the store's own waits for database locks and runs everything in a transaction. */
export function connect(file: string): Database.Database {
  const db = new Database(file, { timeout: 0, fileMustExist: true })
  try {
    return db.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON')
  } catch (error) {
    db.close()
    throw error
  }
}

/** Returns false if a reader or a writer was in the way. */
export function emptyLog(db: Database.Database): boolean {
  // This does the copying without the write lock, which the second then holds only for a moment.
  db.pragma('wal_checkpoint(PASSIVE)')
  return db.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 0
}

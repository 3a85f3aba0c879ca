import Database from 'better-sqlite3'
import { serveJobs } from '../base/workers.ts'

serveJobs((file: string) => {
  const db = new Database(file, { fileMustExist: true })
  try {
    db.pragma('synchronous = FULL')
    db.pragma('fullfsync = ON')
    // A passive checkpoint takes no lock that the writer waits for.
    db.pragma('wal_checkpoint(PASSIVE)')
  } finally {
    db.close()
  }
})

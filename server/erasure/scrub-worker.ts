import { closeSync, fdatasyncSync, openSync, rmSync } from 'node:fs'
import type Database from 'better-sqlite3'
import { serveJobs } from '../base/workers.ts'
import { connect, draftOf, emptyLog } from './database-file.ts'

export interface ScrubJob {
  file: string
  rewrite: boolean
  /** Its one number is set when the main thread is about to write. */
  wanted: Int32Array
}

export interface Scrubbed {
  isRewritten: boolean
  isLogEmpty: boolean
}

/** A scan can have to wait for one step. */
const STEP_PAGES = 32

class Overtaken extends Error {}

/** Copies the draft over the database in one transaction, which is undone if `check` throws. */
async function copyBack(file: string, check: () => void): Promise<void> {
  const draft = connect(draftOf(file))
  try {
    // SQLite holds no locks on the log's file, so closing it here drops none.
    const log = openSync(`${file}-wal`, 'r+')
    try {
      const copied = await draft.backup(file, {
        progress({ totalPages, remainingPages }) {
          check()
          // Else the next scan's commit would have to flush the whole copy.
          fdatasyncSync(log)
          check()
          // Only a copied page proves that the write lock is held, so a check must follow the first.
          return remainingPages === totalPages ? 1 : STEP_PAGES
        },
      })
      // A backup that could not get the lock ends without an error.
      if (copied.totalPages === 0) throw new Overtaken()
    } finally {
      closeSync(log)
    }
  } finally {
    draft.close()
  }
}

/** Does what VACUUM does, but gives up as soon as anyone else writes, or wants to. */
async function rewrite(db: Database.Database, { file, wanted }: ScrubJob): Promise<boolean> {
  const version = (): unknown => db.pragma('data_version', { simple: true })
  const drafted = version()
  function check(): void {
    if (Atomics.load(wanted, 0) !== 0 || version() !== drafted) throw new Overtaken()
  }
  try {
    check()
    // The draft holds private keys too.
    closeSync(openSync(draftOf(file), 'w', 0o600))
    db.prepare('VACUUM INTO ?').run(draftOf(file))
    check()
    await copyBack(file, check)
    return true
  } catch (error) {
    if (error instanceof Overtaken) return false
    // A copy that filled the disk must not stay in the log.
    emptyLog(db)
    throw error
  } finally {
    rmSync(draftOf(file), { force: true })
  }
}

serveJobs(async (job: ScrubJob): Promise<Scrubbed> => {
  const db = connect(job.file)
  try {
    // An export's snapshot would keep the whole new copy in the log, and the old file as it is.
    const isLogEmpty = emptyLog(db)
    if (!job.rewrite || !isLogEmpty) return { isRewritten: false, isLogEmpty }
    return { isRewritten: await rewrite(db, job), isLogEmpty: emptyLog(db) }
  } finally {
    db.close()
  }
})

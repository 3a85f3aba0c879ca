import { accessSync, constants, existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { MINUTE } from '../../../shared/base/clock.ts'
import type { DoctorReport, Finding } from '../../../shared/operations/doctor.ts'
import { errorCode, Refusal } from '../../base/errors.ts'
import { DATABASE_FILE, LOCK_FILE } from '../../store/open.ts'
import { KEY_FILE, readKeyFile } from '../../store/vault/key-file.ts'
import { checkSetBack } from './clock.ts'
import { freeBytes } from './disk.ts'
import { reportOf } from './report.ts'
import { checkBackup, checkDatabase, checkSpace } from './storage.ts'

/** Reads a database's first page and closes it. Returns the error's code, if any. */
function touch(file: string, readonly: boolean): string | undefined {
  let db: Database.Database | undefined
  try {
    db = new Database(file, { readonly, fileMustExist: true, timeout: 0 })
    db.pragma('user_version')
    return undefined
  } catch (error) {
    return errorCode(error)
  } finally {
    db?.close()
  }
}

export function isInUse(data: string): boolean {
  return existsSync(join(data, LOCK_FILE)) && touch(join(data, LOCK_FILE), true) === 'SQLITE_BUSY'
}

function checkFolder(data: string): Finding {
  try {
    for (const path of [data, join(data, DATABASE_FILE)]) accessSync(path, constants.W_OK)
    return { code: 'folder_ok' }
  } catch {
    return { code: 'not_writable' }
  }
}

async function checkUntouched(file: string): Promise<Finding> {
  const hadLog = existsSync(`${file}-wal`)
  try {
    return await checkDatabase(file)
  } finally {
    // A reader leaves an empty log behind, which only a writer clears away.
    if (!hadLog) touch(file, false)
  }
}

function checkKeyFile(data: string): Finding {
  try {
    const stored = readKeyFile(join(data, KEY_FILE))
    return { code: !stored ? 'keys_lost' : stored.protection === 'none' ? 'keys_open' : 'keys_ok' }
  } catch {
    return { code: 'keys_lost' }
  }
}

/** Checks a data folder that no server is using, without changing it. */
export function examineFolder(data: string, now: number): Promise<DoctorReport> {
  const file = join(data, DATABASE_FILE)
  if (!existsSync(file)) throw new Refusal(`${data} holds no Gatehouse data.`)
  const writtenAt = [file, `${file}-wal`].filter(existsSync).map((path) => statSync(path).mtimeMs)
  const ahead = Math.max(...writtenAt) - now
  return reportOf(
    [
      ['clock', 'clock', () => checkSetBack(ahead > MINUTE ? ahead : undefined)],
      ['storage', 'space', async () => checkSpace(await freeBytes(data))],
      ['storage', 'folder', () => checkFolder(data)],
      ['storage', 'database', () => checkUntouched(file)],
      ['storage', 'backup', () => checkBackup(data, now)],
      ['doors', 'server', () => ({ code: 'not_running' })],
      ['keys', 'keys', () => checkKeyFile(data)],
    ],
    now,
  )
}

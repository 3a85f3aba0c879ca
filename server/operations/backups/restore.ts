import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { toIso } from '../../../shared/base/clock.ts'
import type { LostPeriod } from '../../../shared/operations/backups.ts'
import { Refusal } from '../../base/errors.ts'
import { DAMAGE_MARK, DATABASE_FILE } from '../../store/damage.ts'
import { refuseNewerFormat } from '../../store/migrations/index.ts'
import { lockFolder, openStore } from '../../store/open.ts'
import { flush, flushFolder } from '../../store/snapshots/files.ts'
import { BACKUPS_FOLDER, readId, Shelf, timeInName } from '../../store/snapshots/shelf.ts'
import { isSound, keyProofOf, reading } from '../../store/snapshots/snapshot.ts'
import { KEY_FILE } from '../../store/vault/key-file.ts'
import { openVault } from '../../store/vault/open.ts'
import type { VaultSecrets } from '../../store/vault/wrapping.ts'
import { beginsWith, readArchive } from './archive.ts'
import { BadBackup } from './refusals.ts'
import { renew } from './renew.ts'

const DATABASE_FILES = [DATABASE_FILE, `${DATABASE_FILE}-wal`, `${DATABASE_FILE}-shm`]

export interface RestoreOptions {
  data: string
  /** A backup file, or one of the folder's own backups. */
  file: string
  passphrase(): Promise<string>
  /** How the keys from a backup file are protected after the restore. */
  secrets?: VaultSecrets
}

export interface Restored {
  lost: LostPeriod
  /** Where the replaced database was moved to. */
  keptAside?: string
}

/** The folder's data changes only once the backup has been read, checked and made ready beside it. */
export async function restore(options: RestoreOptions): Promise<Restored> {
  const { data, file } = options
  const ownAt = timeOfOwn(data, file)
  if (!ownAt && !beginsWith(file))
    throw new BadBackup('unreadable_file', `${file} is not a Gatehouse backup file.`)
  const wasThere = existsSync(data)
  const lock = lockFolder(data)
  const stage = join(data, 'restoring')
  let restored: Restored | undefined
  try {
    const lastWrite = lastWriteIn(data)
    rmSync(stage, { recursive: true, force: true })
    mkdirSync(stage, { mode: 0o700 })
    const staged = join(stage, DATABASE_FILE)
    if (ownAt) copyFileSync(file, staged)
    const { at, dataKey } = ownAt
      ? { at: ownAt, dataKey: undefined }
      : readArchive(file, staged, await options.passphrase())
    if (!isSound(staged))
      throw new BadBackup('file_altered', `The database in ${file} is damaged. Choose another backup.`)
    refuseNewer(staged, file)

    const proof = keyProofOf(staged)
    const shelf = Shelf.of(data)
    const ownsShelf = !!ownAt || shelf.list().some(({ id }) => keyProofOf(shelf.pathOf(id)) === proof)
    // Another computer cannot tell when the original last wrote, so its lost period runs to the present.
    const until = ownsShelf && lastWrite > Date.parse(at) ? lastWrite : Math.max(Date.now(), Date.parse(at))
    const store = openStore(stage)
    let lost: LostPeriod
    try {
      if (dataKey) await openVault(store, { ...options.secrets, dataKey })
      lost = renew(store, { from: at, until: toIso(until) }, ownsShelf ? idsIn(data) : [])
    } finally {
      store.close()
    }
    flush(staged)
    restored = { lost, keptAside: swapIn(data, stage, ownsShelf) }
    return restored
  } finally {
    rmSync(stage, { recursive: true, force: true })
    lock.close()
    if (!restored && !wasThere) rmSync(data, { recursive: true, force: true })
  }
}

/** Puts a folder that `restore` has filled in the place of a stopped server's data. */
export function adopt(data: string, prepared: string): void {
  const lock = lockFolder(data)
  try {
    swapIn(data, prepared, false)
  } finally {
    lock.close()
  }
}

function refuseNewer(staged: string, file: string): void {
  try {
    reading(staged, (db) => refuseNewerFormat(db, file))
  } catch (error) {
    throw error instanceof Refusal ? new BadBackup('file_too_new', error.message) : error
  }
}

function timeOfOwn(data: string, file: string): string | undefined {
  const isOwn = dirname(resolve(file)) === resolve(data, BACKUPS_FOLDER) && file.endsWith('.db')
  return isOwn ? readId(basename(file, '.db'))?.at : undefined
}

/** Lists the ids that this data folder has had, oldest first. The list is empty if its database cannot be read. */
function idsIn(data: string): string[] {
  const sql = `SELECT one.value ->> 'id' FROM local_settings, json_each(local_settings.value) AS one
    WHERE local_settings.key = 'former-ids' UNION ALL SELECT value ->> '$' FROM local_settings WHERE key = 'kiosk-id'`
  try {
    return reading(join(data, DATABASE_FILE), (db) => db.prepare(sql).pluck().all() as string[])
  } catch {
    return []
  }
}

function lastWriteIn(data: string): number {
  const times = DATABASE_FILES.map((name) => statSync(join(data, name), { throwIfNoEntry: false })?.mtimeMs)
  return Math.ceil(Math.max(...times.map((time) => time ?? 0)))
}

/** Another computer's backups are moved aside with their key, since the restored key does not open them. */
function swapIn(data: string, stage: string, ownsShelf: boolean): string | undefined {
  const isThere = (name: string): boolean => existsSync(join(data, name))
  const moving = [...DATABASE_FILES, ...(ownsShelf ? [] : [BACKUPS_FOLDER])].filter(isThere)
  const aside =
    moving.length > 0 || isThere(KEY_FILE) ? join(data, `kept-aside-${timeInName(Date.now())}`) : undefined
  if (aside) {
    mkdirSync(aside, { mode: 0o700 })
    if (isThere(KEY_FILE)) {
      copyFileSync(join(data, KEY_FILE), join(aside, KEY_FILE))
      flush(join(aside, KEY_FILE))
    }
    for (const name of moving) renameSync(join(data, name), join(aside, name))
    flushFolder(aside)
  }
  for (const name of [KEY_FILE, DATABASE_FILE])
    if (existsSync(join(stage, name))) renameSync(join(stage, name), join(data, name))
  rmSync(join(data, DAMAGE_MARK), { force: true })
  flushFolder(data)
  return aside
}

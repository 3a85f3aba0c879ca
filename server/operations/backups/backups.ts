import { join, resolve } from 'node:path'
import { DAY, MINUTE } from '../../../shared/base/clock.ts'
import {
  type Backup,
  BACKUP_DAYS,
  type BackupKind,
  type BackupOverview,
  type BackupProblem,
  type BackupSchedule,
  type LostPeriod,
} from '../../../shared/operations/backups.ts'
import { ApiError, errorCode, notFound } from '../../base/errors.ts'
import { FairQueue } from '../../base/fair-queue.ts'
import type { Log } from '../../base/log.ts'
import { newId } from '../../base/random.ts'
import { isDamage } from '../../store/damage.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import { DRAFT_ENDING, Shelf } from '../../store/snapshots/shelf.ts'
import type { Storage } from '../../store/storage.ts'
import { webhooksSealedIn } from '../../store/vault/plaintext.ts'
import { SealedSetting } from '../../store/vault/sealed-setting.ts'
import type { Vault } from '../../store/vault/vault.ts'
import type { Jobs } from './jobs.ts'
import { LOST_PERIOD } from '../../store/snapshots/lost-period.ts'
import { isFolder, liesIn } from './second-folder.ts'
import { onThread } from './thread.ts'

const USUAL: BackupSchedule = { everyMinutes: 60, keep: 24, secondFolder: null }
const RETRY_MS = 10 * MINUTE
const MAX_WAITING = 10

interface Parts extends Storage {
  data: string
  vault: Vault
  log: Log
  /** Runs before each backup. */
  prepare(): Promise<void>
}

/** Keeps this computer's backups. Their jobs run one at a time. */
export class Backups {
  readonly lostPeriod: LocalSetting<LostPeriod | null>
  readonly #parts: Parts
  readonly #shelf: Shelf
  readonly #schedule: LocalSetting<BackupSchedule>
  readonly #passphrase: SealedSetting<string | null>
  /** Why the last attempt failed. A restart does not clear it. */
  readonly #savedProblem: LocalSetting<BackupProblem | null>
  #problem: BackupProblem | null
  #tried?: { at: number; changes: number }
  readonly #queue = new FairQueue({
    maxInLine: MAX_WAITING,
    busy: () => new ApiError(429, 'busy', 'Too many backups are waiting.'),
  })

  constructor(parts: Parts) {
    this.#parts = parts
    this.#shelf = Shelf.of(resolve(parts.data))
    this.#schedule = new LocalSetting(parts.store, 'backup-schedule')
    this.#passphrase = new SealedSetting(parts, 'backup-passphrase')
    this.#savedProblem = new LocalSetting(parts.store, 'backup-problem')
    this.#problem = this.#savedProblem.get() ?? null
    this.lostPeriod = new LocalSetting(parts.store, LOST_PERIOD)
  }

  get schedule(): BackupSchedule {
    return this.#schedule.get() ?? USUAL
  }

  overview(): BackupOverview {
    return {
      items: this.#shelf.list(),
      folder: this.#shelf.folder,
      schedule: this.schedule,
      problem: this.#parts.store.isDamaged ? 'database_damaged' : this.#problem,
      restored: this.lostPeriod.get() ?? null,
    }
  }

  /** The passphrase encrypts the copies in the second folder. If none is given, the stored one stays. */
  setSchedule(schedule: BackupSchedule, passphrase = this.#passphrase.get()): void {
    const { secondFolder } = schedule
    if (secondFolder && secondFolder !== this.schedule.secondFolder && !isFolder(secondFolder))
      throw new ApiError(400, 'no_such_folder', 'secondFolder: give the full path of a folder that exists.')
    if (secondFolder && liesIn(secondFolder, this.#parts.data))
      throw new ApiError(
        400,
        'inside_data_folder',
        'secondFolder: it lies in the data folder, and would be lost with it. Choose one on another disk.',
      )
    if (secondFolder && !passphrase)
      throw new ApiError(400, 'invalid_request', 'passphrase: a second folder needs one.')
    this.#parts.store.transaction(() => {
      if (this.#problem === 'second_folder_failed' && secondFolder !== this.schedule.secondFolder)
        this.#note(null)
      this.#schedule.set(schedule)
      this.#passphrase.set(secondFolder && passphrase ? passphrase : null)
    })
  }

  make(kind: BackupKind): Promise<Backup> {
    return this.#queue.run(async () => {
      const { store, clock } = this.#parts
      const { folder } = this.#shelf
      // Preparing fails on a full disk, and the backup must be made all the same.
      await this.#parts.prepare().catch(() => undefined)
      this.#tried = { at: clock(), changes: this.#changes() }
      const id = this.#shelf.newId(clock(), kind)
      try {
        this.#shelf.dropDrafts()
        await onThread('snapshot', { file: store.file, folder, id })
      } catch (error) {
        if (isDamage(error)) await this.checkDatabase()
        const refusal = this.#explain(error)
        this.#note(refusal.code as BackupProblem)
        throw refusal
      }
      const backup = this.#find(id)
      this.#note((await this.#copy(backup)) ? null : 'second_folder_failed')
      await this.#prune()
      return backup
    })
  }

  /** Writes a backup with the data key, under a passphrase, to a file that the caller deletes. */
  pack(id: string, passphrase: string): Promise<string> {
    return this.#queue.run(async () => {
      const file = join(this.#shelf.folder, newId() + DRAFT_ENDING)
      await onThread('pack', { file, ...this.#packing(this.#find(id), passphrase) }).catch(
        (error: unknown) => {
          throw this.#explain(error)
        },
      )
      return file
    })
  }

  /** Makes a backup if one is due, and deletes those that are too old. */
  async tend(): Promise<void> {
    const { store, clock } = this.#parts
    if (store.isDamaged || !this.#queue.isIdle) return
    const items = this.#shelf.list()
    if (this.#isDue(items[0])) await this.make('scheduled')
    else if (items.slice(1).some(({ at }) => clock() - Date.parse(at) > BACKUP_DAYS * DAY))
      await this.#queue.run(() => this.#prune())
  }

  /** Seals what an earlier version left in the clear in this folder's backups. */
  async sealOlder(): Promise<void> {
    const { store, vault } = this.#parts
    const sealedIn = webhooksSealedIn(store)
    if (sealedIn.get() !== 'database') return
    if (this.#shelf.list().length > 0)
      await this.#queue.run(() =>
        onThread('seal', { folder: this.#shelf.folder, dataKey: vault.exportDataKey() }),
      )
    store.whenWritable(() => sealedIn.set('backups'))
  }

  async checkDatabase(): Promise<void> {
    const { store } = this.#parts
    if (!(await onThread('check', { file: store.file }))) store.markDamaged()
  }

  async stop(): Promise<void> {
    await this.#queue.drained()
  }

  #note(problem: BackupProblem | null): void {
    if (problem === this.#problem) return
    this.#problem = problem
    this.#parts.store.whenWritable(() => this.#savedProblem.set(problem))
  }

  #isDue(newest: Backup | undefined): boolean {
    const now = this.#parts.clock()
    const every = this.schedule.everyMinutes * MINUTE
    if (every === 0) return false
    // A clock that was set back must not stop the schedule.
    const since = Math.abs(now - (this.#tried?.at ?? (newest ? Date.parse(newest.at) : 0)))
    if (this.#problem && this.#problem !== 'second_folder_failed') return since >= Math.min(every, RETRY_MS)
    return since >= every && (!!this.#problem || this.#tried?.changes !== this.#changes())
  }

  #changes(): number {
    return this.#parts.store.get<{ count: number }>('SELECT total_changes() AS count')?.count ?? 0
  }

  #find(id: string): Backup {
    const backup = this.#shelf.list().find((one) => one.id === id)
    if (!backup) throw notFound('backup')
    return backup
  }

  #packing({ id, at }: Backup, passphrase: string): Omit<Parameters<Jobs['pack']>[0], 'file'> {
    const manifest = { at, dataKey: this.#parts.vault.exportDataKey() }
    return { snapshot: this.#shelf.pathOf(id), manifest, passphrase }
  }

  /** Returns false if the copy to the second folder failed. */
  async #copy(backup: Backup): Promise<boolean> {
    const { journal, clock, log } = this.#parts
    const { secondFolder, keep } = this.schedule
    const passphrase = this.#passphrase.get()
    if (!secondFolder || !passphrase) return true
    const folder = join(secondFolder, `gatehouse-${journal.origin}`)
    try {
      await onThread('copy', {
        folder,
        data: this.#parts.data,
        id: backup.id,
        keep,
        now: clock(),
        ...this.#packing(backup, passphrase),
      })
      return true
    } catch (error) {
      log(`The backup could not be copied to ${secondFolder} (${errorCode(error) ?? 'unknown cause'}).`)
      return false
    }
  }

  async #prune(): Promise<void> {
    const { folder } = this.#shelf
    if (this.#shelf.list().length > 1)
      await onThread('prune', { folder, keep: this.schedule.keep, now: this.#parts.clock() })
  }

  #explain(error: unknown): ApiError {
    const code = errorCode(error)
    this.#parts.log(`A backup failed (${code}).`)
    if (this.#parts.store.isDamaged)
      return new ApiError(503, 'database_damaged', 'The database is damaged. Restore a backup.')
    return code === 'ENOSPC' || code === 'SQLITE_FULL'
      ? new ApiError(507, 'no_room', 'The disk has no room for a backup.')
      : new ApiError(503, 'backup_failed', `The backup could not be written (${code}).`)
  }
}

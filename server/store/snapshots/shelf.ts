import { readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { DAY, HOUR, toIso } from '../../../shared/base/clock.ts'
import {
  type Backup,
  BACKUP_DAYS,
  BACKUP_KINDS,
  type BackupKind,
} from '../../../shared/operations/backups.ts'

export const BACKUPS_FOLDER = 'backups'
export const ARCHIVE_ENDING = '.gatehouse-backup'
export const DRAFT_ENDING = '.part'
const ID = /^(\d{4}-\d\d-\d\d)T(\d\d)-(\d\d)-(\d\d)-(\d{3})Z-([a-z]+)$/

export function timeInName(time: number): string {
  return toIso(time).replace(/[:.]/g, '-')
}

export function readId(id: string): Pick<Backup, 'at' | 'kind'> | undefined {
  const [, day, hour, minute, second, milli, name] = ID.exec(id) ?? []
  const kind = BACKUP_KINDS.find((known) => known === name)
  return kind && { at: `${day}T${hour}:${minute}:${second}.${milli}Z`, kind }
}

/** A folder of backups. Their names are the only index, so they can be listed without a database. */
export class Shelf {
  readonly folder: string
  readonly #ending: string

  constructor(folder: string, ending = '.db') {
    this.folder = folder
    this.#ending = ending
  }

  static of(data: string): Shelf {
    return new Shelf(join(data, BACKUPS_FOLDER))
  }

  pathOf(id: string): string {
    return join(this.folder, id + this.#ending)
  }

  newId(time: number, kind: BackupKind): string {
    // After the clock has been set back, the latest backup must still sort as the newest.
    const [newest] = this.list()
    return `${timeInName(Math.max(time, newest ? Date.parse(newest.at) + 1 : 0))}-${kind}`
  }

  /** The newest first. */
  list(): Backup[] {
    return this.#names()
      .filter((name) => name.endsWith(this.#ending))
      .sort()
      .reverse()
      .flatMap((name) => {
        const id = name.slice(0, -this.#ending.length)
        const named = readId(id)
        const stats = named && statSync(this.pathOf(id), { throwIfNoEntry: false })
        return named && stats ? { id, ...named, bytes: stats.size } : []
      })
  }

  /** Leaves `keep` of each kind, none of them too old. The newest of all always stays. */
  prune(keep: number, now: number): void {
    const seen = { scheduled: 0, manual: 0, migration: 0 }
    for (const [index, { id, at, kind }] of this.list().entries()) {
      const isSurplus = ++seen[kind] > keep || now - Date.parse(at) > BACKUP_DAYS * DAY
      if (isSurplus && index > 0) rmSync(this.pathOf(id), { force: true })
    }
  }

  /** Deletes the oldest scheduled backup to make room, but never the newest. Returns false if there is none. */
  dropOldest(): boolean {
    const oldest = this.list()
      .slice(1)
      .findLast(({ kind }) => kind === 'scheduled')
    if (oldest) rmSync(this.pathOf(oldest.id), { force: true })
    return !!oldest
  }

  /** Deletes drafts that a killed process left. A recent draft stays, because a running command may own it. */
  dropDrafts(): void {
    for (const name of this.#names().filter((one) => one.includes(DRAFT_ENDING))) {
      const path = join(this.folder, name)
      const writtenAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
      if (Math.abs(Date.now() - writtenAt) > HOUR) rmSync(path, { force: true })
    }
  }

  #names(): string[] {
    try {
      return readdirSync(this.folder)
    } catch {
      return []
    }
  }
}

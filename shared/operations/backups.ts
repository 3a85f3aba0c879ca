import { z } from 'zod'

export const BACKUP_KINDS = ['scheduled', 'manual', 'migration'] as const
export type BackupKind = (typeof BACKUP_KINDS)[number]

/** An older backup is deleted, unless it is the newest. */
export const BACKUP_DAYS = 30
export const MAX_KEPT = 200
export const SHORTEST_PASSPHRASE = 10

export const BackupPassphrase = z.string().min(SHORTEST_PASSPHRASE).max(1000)

export const BackupSchedule = z.object({
  /** 0 turns the schedule off. */
  everyMinutes: z.number().int().min(0).max(10_080),
  keep: z.number().int().min(1).max(MAX_KEPT),
  secondFolder: z.string().min(1).max(1000).nullable().default(null),
})
export type BackupSchedule = z.infer<typeof BackupSchedule>

export interface Backup {
  id: string
  at: string
  kind: BackupKind
  bytes: number
}

/** What happened between `from` and `until` may be missing. */
export interface LostPeriod {
  from: string
  until: string
  wasInVenue: boolean
  hasRejoined?: boolean
}

export type BackupProblem = 'no_room' | 'database_damaged' | 'backup_failed' | 'second_folder_failed'

export interface BackupOverview {
  /** The newest first. */
  items: Backup[]
  folder: string
  schedule: BackupSchedule
  /** Of the last attempt. */
  problem: BackupProblem | null
  restored: LostPeriod | null
}

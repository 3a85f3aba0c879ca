import { z } from 'zod'

export const BACKUP_KINDS = ['scheduled', 'manual', 'migration'] as const
export type BackupKind = (typeof BACKUP_KINDS)[number]

/** An older backup is deleted, unless it is the newest. */
export const BACKUP_DAYS = 30
export const MAX_KEPT = 200
export const MIN_PASSPHRASE_LENGTH = 10
/** For the set-up screen. The command takes a file of any size. */
export const MAX_BACKUP_UPLOAD_GIB = 2
export const MAX_BACKUP_UPLOAD_BYTES = MAX_BACKUP_UPLOAD_GIB * 2 ** 30

export const BackupPassphrase = z.string().min(MIN_PASSPHRASE_LENGTH).max(1000)

export const BackupSchedule = z.object({
  everyMinutes: z.number().int().min(0).max(10_080).describe('0 turns the schedule off.'),
  keep: z.number().int().min(1).max(MAX_KEPT),
  secondFolder: z
    .string()
    .min(1)
    .max(1000)
    .nullable()
    .default(null)
    .describe(
      'The full path of a folder outside the data folder, which gets an encrypted copy of each backup.',
    ),
})
export type BackupSchedule = z.infer<typeof BackupSchedule>

export const Backup = z.object({
  id: z.string(),
  at: z.iso.datetime(),
  kind: z.enum(BACKUP_KINDS),
  bytes: z.int(),
})
export type Backup = z.infer<typeof Backup>

export const BackupContents = z.object({
  id: z.string().describe('For `POST /v1/setup/restore`.'),
  at: z.iso.datetime(),
  venueName: z.string(),
  events: z.int(),
  passes: z.int(),
})
export type BackupContents = z.infer<typeof BackupContents>

export const LostPeriod = z
  .object({
    from: z.iso.datetime(),
    until: z.iso.datetime(),
    wasInVenue: z.boolean(),
    hasRejoined: z.boolean().optional(),
  })
  .describe('After a restore, what happened between `from` and `until` may be missing.')
export type LostPeriod = z.infer<typeof LostPeriod>

export const BackupProblem = z.enum(['no_room', 'database_damaged', 'backup_failed', 'second_folder_failed'])
export type BackupProblem = z.infer<typeof BackupProblem>

export const BackupOverview = z.object({
  items: z.array(Backup).describe('Newest first.'),
  folder: z.string(),
  schedule: BackupSchedule,
  problem: BackupProblem.nullable().describe('Why the last attempt failed.'),
  restored: LostPeriod.nullable(),
})
export type BackupOverview = z.infer<typeof BackupOverview>

import { join } from 'node:path'
import { MAIN_TENANT } from '../../../shared/access/access.ts'
import type { BackupContents } from '../../../shared/operations/backups.ts'
import { newId } from '../../base/random.ts'
import { serveJobs } from '../../base/workers.ts'
import { DATABASE_FILE } from '../../store/damage.ts'
import { reading } from '../../store/snapshots/snapshot.ts'
import { BadBackup, refusal } from './refusals.ts'
import { restore, type RestoreOptions } from './restore.ts'

export type Preparation = Omit<RestoreOptions, 'passphrase'> & { passphrase: string }

const CONTENTS = `SELECT
  coalesce((SELECT value ->> 'name' FROM records WHERE kind = 'tenant' AND id = ?), '') AS venueName,
  (SELECT count(*) FROM records WHERE kind = 'event' AND value IS NOT NULL) AS events,
  (SELECT count(*) FROM passes) AS passes`

/** Restores a backup file into a folder of its own, and says what it holds. */
serveJobs(async ({ passphrase, ...options }: Preparation): Promise<BackupContents> => {
  const { lost } = await restore({ ...options, passphrase: async () => passphrase }).catch(
    (error: unknown) => {
      throw error instanceof BadBackup ? refusal(error.problem) : error
    },
  )
  const held = reading(join(options.data, DATABASE_FILE), (db) => db.prepare(CONTENTS).get(MAIN_TENANT))
  return { ...(held as Omit<BackupContents, 'id' | 'at'>), id: newId(), at: lost.from }
})

import { MAIN_TENANT } from '../../../shared/access/access.ts'
import type { DoctorReport, Finding } from '../../../shared/operations/doctor.ts'
import type { Core } from '../../door/core.ts'
import { overviewOf } from '../../fleet/overview.ts'
import type { GateParts } from '../../gates/index.ts'
import type { ScannerParts } from '../../scanners/index.ts'
import type { SeasonParts } from '../../seasons/index.ts'
import type { BackupParts } from '../backups/index.ts'
import { checkOffsets, checkSetBack, checkZone } from './clock.ts'
import { freeBytes } from './disk.ts'
import { checkEntries, checkGates, checkLists, checkScanners } from './doors.ts'
import { checkKiosks } from './kiosks.ts'
import { checkAddress, checkOwnRelay } from './phones.ts'
import { reportOf } from './report.ts'
import { checkBackup, checkCommits, checkDatabase, checkSpace } from './storage.ts'

export type Examined = Core & SeasonParts & ScannerParts & GateParts & BackupParts

/** Runs every check on a running server. */
export function examine(parts: Examined): Promise<DoctorReport> {
  const { data, store, clock, clockWatch, events, fleet, vault } = parts
  // Counting each computer's passes takes long, and no check needs it.
  const venue = overviewOf(fleet, clock, { countIssuedBy: () => 0 })
  // Commits are timed first, because reading the whole database keeps the disk busy.
  const commits = checkCommits(store)
  const database = (): Promise<Finding> => checkDatabase(store.file)
  const isWrapped = vault.protection === 'keychain' || vault.protection === 'passphrase'
  return reportOf(
    [
      ['clock', 'clock', () => checkSetBack(clockWatch.check())],
      ['clock', 'offsets', async () => checkOffsets(await venue)],
      ['clock', 'zone', () => checkZone(events.listWithGuestBooks(MAIN_TENANT)[0], clock())],
      ['storage', 'space', async () => checkSpace(await freeBytes(data))],
      ['storage', 'commit', () => commits],
      ['storage', 'database', () => commits.then(database, database)],
      ['storage', 'backup', () => checkBackup(data, clock())],
      ['storage', 'backups', () => (parts.backupProblem() ? { code: 'backup_failing' } : [])],
      ['phones', 'address', () => checkAddress(parts)],
      ['phones', 'relay', () => checkOwnRelay(parts)],
      ['doors', 'scanners', () => checkScanners(parts.listScanners())],
      ['doors', 'gates', () => checkGates(parts.gateStates())],
      ['doors', 'lists', () => checkLists(parts)],
      ['doors', 'entries', () => checkEntries(parts)],
      ['kiosks', 'kiosks', async () => checkKiosks(await venue)],
      ['keys', 'keys', () => ({ code: isWrapped ? 'keys_ok' : 'keys_open' })],
    ],
    clock(),
  )
}

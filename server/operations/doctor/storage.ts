import { setImmediate as nextTurn } from 'node:timers/promises'
import { DAY } from '../../../shared/base/clock.ts'
import type { Finding } from '../../../shared/operations/doctor.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import { Shelf } from '../../store/snapshots/shelf.ts'
import { isStorageFault, type Store } from '../../store/store.ts'
import { onThread } from '../backups/thread.ts'

const LITTLE_SPACE = 1e9
const NO_SPACE = 1e8
const SLOW_COMMIT_MS = 50
const COMMITS = 3

export function checkSpace(bytes: number): Finding {
  return { code: bytes < NO_SPACE ? 'space_gone' : bytes < LITTLE_SPACE ? 'space_low' : 'space_ok', bytes }
}

/** Times a few commits like a scan's, and judges their median. */
export async function checkCommits(store: Store): Promise<Finding> {
  const probe = new LocalSetting<number>(store, 'write-probe')
  const times: number[] = []
  while (times.length < COMMITS) {
    await nextTurn()
    const startedAt = performance.now()
    try {
      probe.set(startedAt)
    } catch (error) {
      if (isStorageFault(error)) return { code: 'not_writable' }
      throw error
    }
    times.push(performance.now() - startedAt)
  }
  const ms = times.sort((a, b) => a - b)[Math.floor(COMMITS / 2)] ?? 0
  return { code: ms > SLOW_COMMIT_MS ? 'commit_slow' : 'commit_ok', ms }
}

export async function checkDatabase(file: string): Promise<Finding> {
  return { code: (await onThread('check', { file })) ? 'database_ok' : 'database_damaged' }
}

export function checkBackup(data: string, now: number): Finding {
  const [newest] = Shelf.of(data).list()
  if (!newest) return { code: 'backup_none' }
  const ms = Math.max(0, now - Date.parse(newest.at))
  return { code: ms > DAY ? 'backup_old' : 'backup_ok', ms }
}

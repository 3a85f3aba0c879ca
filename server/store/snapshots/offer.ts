import type { Backup } from '../../../shared/operations/backups.ts'
import { DamagedDatabase } from '../damage.ts'
import { Shelf } from './shelf.ts'
import { isSound } from './snapshot.ts'

export function newestGoodBackup(data: string): Backup | undefined {
  const shelf = Shelf.of(data)
  return shelf.list().find(({ id }) => {
    try {
      return isSound(shelf.pathOf(id))
    } catch {
      return false
    }
  })
}

export function offerRestore(data: string, state?: string): DamagedDatabase {
  return new DamagedDatabase(data, newestGoodBackup(data)?.at, state)
}

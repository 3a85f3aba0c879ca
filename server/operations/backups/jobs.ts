import { existsSync, mkdirSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { needRoom } from '../../store/snapshots/files.ts'
import { ARCHIVE_ENDING, Shelf } from '../../store/snapshots/shelf.ts'
import { isSound, reading, shelve } from '../../store/snapshots/snapshot.ts'
import { type Manifest, writeArchive } from './archive.ts'
import { sealShelf } from './seal.ts'
import { liesIn } from './second-folder.ts'

interface Packing {
  snapshot: string
  manifest: Manifest
  passphrase: string
}

interface Pruning {
  folder: string
  keep: number
  now: number
}

/** These jobs would hold up the door, so they run on a thread. */
export const JOBS = {
  check: ({ file }: { file: string }): boolean => isSound(file),

  snapshot({ file, folder, id }: { file: string; folder: string; id: string }): void {
    const shelf = new Shelf(folder)
    reading(file, (db) => shelve(db, shelf, id))
  },

  prune: ({ folder, keep, now }: Pruning): void => new Shelf(folder).prune(keep, now),

  seal: ({ folder, dataKey }: { folder: string; dataKey: string }): void =>
    sealShelf(new Shelf(folder), Buffer.from(dataKey, 'base64url')),

  pack({ file, snapshot, manifest, passphrase }: Packing & { file: string }): void {
    needRoom(dirname(file), statSync(snapshot).size)
    writeArchive(file, snapshot, manifest, passphrase)
  },

  copy(job: Packing & Pruning & { id: string; data: string }): void {
    const { folder, data, id, keep, now, snapshot, manifest, passphrase } = job
    // A link may point somewhere else than when the folder was chosen.
    if ([folder, dirname(folder)].some((path) => liesIn(path, data)))
      throw Object.assign(new Error('The second folder is no second place'), { code: 'in the data folder' })
    // Parent folders are not made: if a USB stick has been pulled out, they would end up on this computer's own disk.
    if (!existsSync(folder)) mkdirSync(folder, { mode: 0o700 })
    const shelf = new Shelf(folder, ARCHIVE_ENDING)
    shelf.dropDrafts()
    needRoom(folder, statSync(snapshot).size, () => shelf.dropOldest())
    writeArchive(shelf.pathOf(id), snapshot, manifest, passphrase)
    shelf.prune(keep, now)
  },
}

export type Jobs = typeof JOBS

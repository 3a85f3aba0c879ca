import { realpathSync, statSync } from 'node:fs'
import { dirname, isAbsolute } from 'node:path'

export function isFolder(path: string): boolean {
  try {
    return isAbsolute(path) && statSync(path).isDirectory()
  } catch {
    return false
  }
}

/** A folder also lies in itself. Folders are compared by their identity on the disk, so links and other spellings match too. */
export function liesIn(path: string, folder: string): boolean {
  if (!isFolder(path)) return false
  const wanted = statSync(folder, { bigint: true })
  for (let step = realpathSync.native(path); ; step = dirname(step)) {
    const { dev, ino } = statSync(step, { bigint: true })
    if (dev === wanted.dev && ino === wanted.ino) return true
    if (step === dirname(step)) return false
  }
}

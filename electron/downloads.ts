import { existsSync } from 'node:fs'
import { join, parse } from 'node:path'

/** Picks a path in `folder` that no file has yet. */
export function freePath(folder: string, fileName: string): string {
  const { name, ext } = parse(fileName.replace(/[^\w.-]+/g, '-').replace(/^\.+/, '') || 'download')
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? `${name}${ext}` : `${name}-${copy}${ext}`)
    if (!existsSync(path)) return path
  }
}

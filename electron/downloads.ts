import { existsSync } from 'node:fs'
import { join, parse } from 'node:path'

/** A place in `folder` for a download, which overwrites nothing. */
export function freePath(folder: string, fileName: string): string {
  const { name, ext } = parse(fileName.replace(/[^\w.-]+/g, '-').replace(/^\.+/, '') || 'download')
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? `${name}${ext}` : `${name}-${copy}${ext}`)
    if (!existsSync(path)) return path
  }
}

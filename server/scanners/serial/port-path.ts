import { realpath, stat } from 'node:fs/promises'
import { isAbsolute } from 'node:path'

/** Merely opening some other devices does harm: a watchdog restarts the machine. */
export function isSerialName(realPath: string): boolean {
  return /^\/dev\/(tty[A-Za-z.]|cu\.|rfcomm\d|pts\/\d)/.test(realPath)
}

/** Names the serial port that a path leads to, with one name for all links to it. Returns undefined for any other path. */
export async function serialNodeAt(path: string): Promise<string | undefined> {
  if (process.platform === 'win32') return /^COM\d+$/i.test(path) ? path.toUpperCase() : undefined
  if (!isAbsolute(path)) return undefined
  try {
    const realPath = await realpath(path)
    const file = await stat(realPath)
    return file.isCharacterDevice() && isSerialName(realPath) ? `${realPath}:${file.ino}` : undefined
  } catch {
    return undefined
  }
}

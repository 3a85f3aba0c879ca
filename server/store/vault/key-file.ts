import { closeSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { z } from 'zod'
import { errorCode, Refusal } from '../../base/errors.ts'

export const KEY_FILE = 'gatehouse.key'

const StoredKey = z.discriminatedUnion('protection', [
  z.object({ protection: z.literal('none'), key: z.string() }),
  z.object({ protection: z.literal('passphrase'), key: z.string(), salt: z.string() }),
  z.object({ protection: z.literal('keychain'), key: z.string(), backend: z.string() }),
])
export type StoredKey = z.infer<typeof StoredKey>

export function readKeyFile(file: string): StoredKey | undefined {
  try {
    return StoredKey.parse(JSON.parse(readFileSync(file, 'utf8')))
  } catch (error) {
    const code = errorCode(error)
    if (code === 'ENOENT') return undefined
    throw new Refusal(
      code
        ? `Cannot read ${file} (${code}), which opens this folder's private keys.`
        : `${file} is damaged. It opens this folder's private keys: put back a copy of it.`,
    )
  }
}

function flushed(path: string, flags: string, write?: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags, 0o600)
  try {
    write?.(descriptor)
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** After a power cut the file is the old one or the new one, whole. */
export function writeKeyFile(file: string, stored: StoredKey): void {
  const draft = `${file}.new`
  try {
    rmSync(draft, { force: true })
    flushed(draft, 'wx', (descriptor) => writeFileSync(descriptor, `${JSON.stringify(stored)}\n`))
    renameSync(draft, file)
  } catch (error) {
    throw new Refusal(`Cannot write ${file} (${errorCode(error) ?? 'unknown cause'}).`)
  }
  try {
    flushed(dirname(file), 'r')
  } catch {
    // Windows and some network drives cannot flush a folder.
  }
}

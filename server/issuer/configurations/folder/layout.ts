import { createReadStream } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { MAX_IMAGE_BYTES } from '../../../../shared/issuer/issuance.ts'
import { errorCode, Refusal } from '../../../base/errors.ts'

/** In the order of loading: a credential refers to keys, images and presentations. */
const KINDS = ['key', 'image', 'presentation', 'issuance', 'display', 'credential'] as const
export type FileKind = (typeof KINDS)[number]

const FOLDERS = new Map<string, FileKind>([
  ['keys', 'key'],
  ['images', 'image'],
  ['public', 'image'],
  ['presentation', 'presentation'],
  ['presentations', 'presentation'],
  ['issuance', 'credential'],
  ['credentials', 'credential'],
])
const IMAGE_FILE = /\.(png|jpe?g|webp|svg)$/i
const JSON_FILE = /\.json$/i
const MAX_DEPTH = 5
const MAX_ENTRIES = 5000

export interface ConfigFile {
  /** The subfolder that it is in, if that is a tenant's. */
  tenant?: string
  /** From its tenant's folder, with `/`. */
  path: string
  /** From the whole folder. */
  shownPath: string
}

const folderKind = (name = ''): FileKind | undefined => FOLDERS.get(name.toLowerCase())

/** What a file holds, by its path within a tenant's folder, and the name that it goes by. */
export function kindOf(path: string): { kind: FileKind; name: string } | undefined {
  const [first, ...rest] = path.split('/')
  const inFolder = rest.length > 0 ? folderKind(first) : undefined
  if (IMAGE_FILE.test(path))
    return { kind: 'image', name: inFolder === 'image' ? rest.join('/') : (rest.at(-1) ?? path) }
  if (!JSON_FILE.test(path) || inFolder === 'image') return undefined
  const name = (rest.at(-1) ?? path).replace(JSON_FILE, '')
  const setting = /^(?:issuance\/)?(issuance|display)\.json$/i.exec(path)?.[1]?.toLowerCase()
  return { kind: (setting as FileKind | undefined) ?? inFolder ?? 'credential', name }
}

/** Follows links, as a mounted volume has them, and passes over hidden files. */
async function pathsIn(root: string): Promise<string[]> {
  const files: string[] = []
  const folders: string[][] = [[]]
  let entries = 0
  for (const folder of folders) {
    const names = await readdir(join(root, ...folder)).catch((error: unknown) => {
      throw new Refusal(`Cannot read the folder ${join(root, ...folder)} (${errorCode(error)}).`)
    })
    for (const name of names.filter((entry) => !entry.startsWith('.') && entry !== '__MACOSX').sort()) {
      if (++entries > MAX_ENTRIES) throw new Refusal(`${root} holds more than ${MAX_ENTRIES} files.`)
      const found = await stat(join(root, ...folder, name)).catch(() => undefined)
      // A broken link counts as a file, so that it is reported.
      if (!found || found.isFile()) files.push([...folder, name].join('/'))
      else if (found.isDirectory() && folder.length < MAX_DEPTH) folders.push([...folder, name])
    }
  }
  return files
}

export async function configFilesIn(root: string): Promise<ConfigFile[]> {
  const files = (await pathsIn(root)).map((shownPath) => {
    const [first, ...rest] = shownPath.split('/')
    const isTenants = rest.length > 0 && !folderKind(first)
    return { shownPath, tenant: isTenants ? first : undefined, path: isTenants ? rest.join('/') : shownPath }
  })
  return KINDS.flatMap((kind) => files.filter(({ path }) => kindOf(path)?.kind === kind))
}

export async function readConfigFile(root: string, { shownPath }: ConfigFile): Promise<Buffer<ArrayBuffer>> {
  const bytes = await buffer(createReadStream(join(root, shownPath), { end: MAX_IMAGE_BYTES })).catch(
    (error: unknown) => {
      throw new Refusal(`It cannot be read (${errorCode(error)}).`)
    },
  )
  if (bytes.length > MAX_IMAGE_BYTES) throw new Refusal(`It is over ${MAX_IMAGE_BYTES / 2 ** 20} MiB.`)
  return bytes as Buffer<ArrayBuffer>
}

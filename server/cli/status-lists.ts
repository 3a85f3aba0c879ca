import { createReadStream } from 'node:fs'
import { text } from 'node:stream/consumers'
import { parseArgs } from 'node:util'
import {
  type ImportedList,
  MAX_LIST_FILE_BYTES,
  StatusListFile,
} from '../../shared/credentials/status-lists.ts'
import { errorCode, Refusal } from '../base/errors.ts'
import { parseJson, USUAL_JSON } from '../base/json.ts'
import { replaceFile } from './replace-file.ts'
import { signIn, URL_OPTION } from './server-client.ts'
import { plainLine, print } from './terminal.ts'

const OPTIONS = { json: { type: 'boolean', default: false }, url: URL_OPTION } as const

interface Outcome {
  items: (ImportedList & { exported?: boolean })[]
  summary: string
}

function share(done: number, all: number): string {
  return `${done === all ? all : `${done} of ${all}`} status ${all === 1 ? 'list' : 'lists'}`
}

async function readListFile(path: string): Promise<Blob> {
  const pieces: Buffer[] = []
  let length = 0
  try {
    for await (const piece of (path === '-'
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      length += piece.length
      if (length > MAX_LIST_FILE_BYTES) break
      pieces.push(piece)
    }
  } catch (error) {
    throw new Refusal(`Cannot read ${path} (${errorCode(error)}).`)
  }
  if (length > MAX_LIST_FILE_BYTES)
    throw new Refusal(`The file is over ${MAX_LIST_FILE_BYTES / 2 ** 20} MiB.`)
  if (length === 0) throw new Refusal('The file is empty.')
  return new Blob([Buffer.concat(pieces)])
}

async function exportLists(path: string, url: string): Promise<Outcome> {
  if (path === '-') throw new Refusal('Name a file to export to.')
  const server = await signIn(url)
  const synced = await server.call('POST /v1/status-lists/sync')
  const content = await text(await server.stream('GET /v1/status-lists/export')).catch(() => '')
  const { data: file } = StatusListFile.safeParse(parseJson(content, { ...USUAL_JSON, values: Infinity }))
  if (!file) throw new Refusal('The download broke off, or is not a file of status lists.')
  await replaceFile(path, content)
  const inFile = new Set(file.lists.map(({ uri }) => uri))
  const items = synced.items.map(({ uri, lastError }) => {
    const exported = inFile.has(uri)
    const sequel = exported ? 'The file has the last good copy.' : 'It is not in the file.'
    return {
      uri,
      exported,
      error: lastError && { code: lastError.code, message: `${lastError.message} ${sequel}` },
    }
  })
  const count = items.filter(({ exported }) => exported).length
  return { items, summary: `Exported ${share(count, items.length)} to ${path}.` }
}

async function importLists(path: string, url: string): Promise<Outcome> {
  const file = await readListFile(path)
  const { items } = await (await signIn(url)).call('POST /v1/status-lists/import', { body: file })
  return { items, summary: `Imported ${share(items.filter(({ error }) => !error).length, items.length)}.` }
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  const [verb, path, ...more] = positionals
  if ((verb !== 'export' && verb !== 'import') || !path || more.length > 0)
    throw new Refusal('Use "status-lists export FILE" or "status-lists import FILE".')
  const { items, summary } = await (verb === 'export' ? exportLists : importLists)(path, values.url)
  print(values.json ? JSON.stringify({ items }, undefined, 2) : summary)
  for (const { uri, error } of items) {
    if (!error) continue
    console.error(plainLine(`gatehouse: ${uri}: ${error.message}`))
    process.exitCode = 1
  }
}

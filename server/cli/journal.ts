import { openAsBlob } from 'node:fs'
import { stat } from 'node:fs/promises'
import { parseArgs } from 'node:util'
import type { KioskChanges } from '../../shared/fleet/journal-file.ts'
import { errorCode, Refusal } from '../base/errors.ts'
import { replaceFile } from './replace-file.ts'
import { signIn, URL_OPTION } from './server-client.ts'
import { plainLine, print } from './terminal.ts'

const flag = { type: 'boolean', default: false } as const
const OPTIONS = { full: flag, json: flag, url: URL_OPTION } as const

function counted({ name, changes }: KioskChanges): string {
  return plainLine(`${changes} ${changes === 1 ? 'change' : 'changes'} from ${name}`)
}

async function importJournal(path: string, url: string, json: boolean): Promise<void> {
  const found = await stat(path).catch((error: unknown) => {
    throw new Refusal(`Cannot read ${path} (${errorCode(error)}).`)
  })
  if (!found.isFile()) throw new Refusal(`${path} is not a file.`)
  const result = await (await signIn(url)).call('POST /v1/venue/journal', { body: await openAsBlob(path) })
  const { merged, missing, maker } = result
  const summary = merged.length > 0 ? `Imported ${merged.map(counted).join(', ')}.` : 'Nothing was new.'
  print(json ? JSON.stringify(result, undefined, 2) : summary)
  if (missing.length === 0) return
  const advice = plainLine(`Export with --full at ${maker.name}, and import that.`)
  console.error(`gatehouse: There is a gap. Still missing: ${missing.map(counted).join(', ')}. ${advice}`)
  process.exitCode = 1
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  const [verb, path, ...more] = positionals
  if ((verb !== 'export' && verb !== 'import') || !path || path === '-' || more.length > 0)
    throw new Refusal('Use "journal export FILE" or "journal import FILE".')
  if (verb === 'import') return importJournal(path, values.url, values.json)
  const server = await signIn(values.url)
  await replaceFile(path, await server.stream('GET /v1/venue/journal', { query: { full: `${values.full}` } }))
  print(values.json ? JSON.stringify({ file: path }) : `Exported to ${path}.`)
}

import { parseArgs } from 'node:util'
import type { LoadedFile } from '../../shared/issuer/issuance.ts'
import { Refusal } from '../base/errors.ts'
import { type ConfigFile, configFilesIn, readConfigFile } from '../issuer/configurations/folder/layout.ts'
import { type ServerClient, signIn, URL_OPTION } from './server-client.ts'
import { plainLine, print } from './terminal.ts'

const OPTIONS = { json: { type: 'boolean', default: false }, url: URL_OPTION } as const

async function send(server: ServerClient, root: string, file: ConfigFile): Promise<LoadedFile> {
  const path = file.shownPath
  try {
    const body = new Blob([await readConfigFile(root, file)])
    return {
      ...(await server.call('POST /v1/configuration-files', { query: { path: file.path }, body })),
      path,
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return { path, outcome: 'refused', notes: [error.message] }
  }
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  const [root, ...more] = positionals
  if (!root || more.length > 0) throw new Refusal('Name one folder to load.')
  const files = await configFilesIn(root)
  if (files.length === 0) throw new Refusal(`${root} holds no JSON file and no picture.`)

  const server = await signIn(values.url)
  const { tenant: own } = await server.call('GET /v1/me')
  const mine = files.filter(({ tenant = own }) => tenant === own)
  const otherTenants = [...new Set(files.flatMap(({ tenant = own }) => (tenant === own ? [] : tenant)))]
  const passedOver = `This client is of the tenant ${own}, so these folders were passed over: ${otherTenants.join(', ')}.`
  if (mine.length === 0) throw new Refusal(plainLine(passedOver))

  const items: LoadedFile[] = []
  for (const file of mine) items.push(await send(server, root, file))

  const lines = items.map(({ path, outcome }) => plainLine(`${outcome.padEnd(9)}  ${path}`))
  print(values.json ? JSON.stringify({ items, otherTenants }, undefined, 2) : lines.join('\n'))
  const notes = items.flatMap(({ path, notes }) => notes.map((note) => `${path}: ${note}`))
  if (otherTenants.length > 0) notes.push(passedOver)
  for (const note of notes) console.error(plainLine(`gatehouse: ${note}`))
  if (items.some(({ outcome }) => outcome === 'refused')) process.exitCode = 1
}

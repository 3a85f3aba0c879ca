// Keeps a data folder of this version: `node test/releases/make.ts`, from the project's root. See README.md here.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { hostname, tmpdir } from 'node:os'
import { join, relative, sep } from 'node:path'
import { zipSync } from 'fflate'
import { format, resolveConfig } from 'prettier'
import { signedInApi } from '../support/api.ts'
import { forkServer } from '../support/server-process.ts'
import { fill } from './fill.ts'

/** Long past, so that whatever would expire under the test has done so already. */
const MADE_AT = Date.parse('2025-03-01T18:00:00Z')
const CLOCK = new URL(`./set-clock.ts?at=${MADE_AT}`, import.meta.url).href

async function drive(data) {
  await import(CLOCK)
  const { url, stop } = await forkServer(data, { execArgv: ['--import', CLOCK] })
  try {
    const api = await signedInApi(url)
    const { paths, ...held } = await fill({ api, url })
    const answers = {}
    for (const path of paths) answers[path] = await api.get(path)
    return { madeAt: new Date().toISOString(), url, ...held, answers }
  } finally {
    await stop()
  }
}

function filesOf(data) {
  const paths = readdirSync(data, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(data, join(parentPath, name)).replaceAll(sep, '/'))
    .filter((path) => !/^(logs|backups)\/|\.(lock|log)$/.test(path))
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(data, path))]))
}

function refuseTraces(files, data) {
  // A short name occurs by chance in random bytes, so it counts only as a whole JSON string.
  const host = hostname().length < 8 ? `"${hostname()}"` : hostname()
  for (const [name, content] of Object.entries(files))
    for (const trace of [data, process.cwd(), host])
      if (content.includes(trace)) throw new Error(`${name} holds ${trace}, which belongs to this machine.`)
}

const data = mkdtempSync(join(tmpdir(), 'gatehouse-'))
try {
  const expected = JSON.stringify(await drive(data))
  const files = filesOf(data)
  refuseTraces({ ...files, expected }, data)

  const folder = join(import.meta.dirname, JSON.parse(readFileSync('package.json', 'utf8')).version)
  const filepath = join(folder, 'expected.json')
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'data.zip'), zipSync(files, { level: 9, mtime: MADE_AT }))
  writeFileSync(filepath, await format(expected, { ...(await resolveConfig(filepath)), filepath }))
  console.log(`Kept ${Object.keys(files).join(', ')} in ${relative('.', folder)}`)
} finally {
  rmSync(data, { recursive: true })
}

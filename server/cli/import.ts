import { createReadStream } from 'node:fs'
import { parseArgs } from 'node:util'
import { FIELDS } from '../../shared/guest-lists/formats.ts'
import { ImportOptions, type ImportReport } from '../../shared/guest-lists/imports.ts'
import { ApiError, errorCode, Refusal } from '../base/errors.ts'
import { readList } from '../guest-lists/list/read-list.ts'
import { planImport } from '../guest-lists/plan.ts'
import { reportOn } from '../guest-lists/report.ts'
import { readUpload } from '../guest-lists/upload.ts'
import { describeReport } from './import-summary.ts'
import { signIn, URL_OPTION } from './server-client.ts'
import { print } from './terminal.ts'

const OPTIONS = {
  'dry-run': { type: 'boolean', default: false },
  json: { type: 'boolean', default: false },
  details: { type: 'boolean', default: false },
  event: { type: 'string' },
  url: URL_OPTION,
  map: { type: 'string', multiple: true },
  encoding: { type: 'string' },
  separator: { type: 'string' },
  'header-row': { type: 'string' },
  sheet: { type: 'string' },
  list: { type: 'string' },
  omit: { type: 'string' },
  'gets-in': { type: 'string', multiple: true },
  'stays-out': { type: 'string', multiple: true },
} as const

type Query = Record<string, string>

function mappingOf(pairs: string[] = []): Query {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name = '', column] = /^([^=]+)=(.+)$/.exec(pair) ?? []
      const field = FIELDS.find((known) => known.toLowerCase() === name.replaceAll('-', '').toLowerCase())
      if (!field || !column)
        throw new Refusal(`--map takes FIELD=COLUMN, and the fields are ${FIELDS.join(', ')}.`)
      return [field, column]
    }),
  )
}

async function readFile(path: string): Promise<Buffer<ArrayBuffer>> {
  const stream = path === '-' ? process.stdin : createReadStream(path)
  try {
    return await readUpload(stream)
  } catch (error) {
    throw error instanceof ApiError ? error : new Refusal(`Cannot read ${path} (${errorCode(error)}).`)
  } finally {
    stream.destroy()
  }
}

/** The event that the doors serve. Its name goes to standard error, so that the output stays a report. */
async function currentEvent(server: Awaited<ReturnType<typeof signIn>>): Promise<string> {
  const { current } = await server.call('GET /v1/current-door', { query: {} })
  if (!current || current.event.forCredentials) throw new Refusal('There is no event to import into.')
  const { id, name, startsAt } = current.event
  process.stderr.write(`The current event is ${name}${startsAt ? `, ${startsAt.slice(0, 10)}` : ''}.\n`)
  return id
}

async function importFile(args: string[]): Promise<string> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  const { 'dry-run': dryRun, 'header-row': headerRow, json, event, encoding, separator, sheet } = values
  const [path, ...more] = positionals
  if (!path || more.length > 0) throw new Refusal('Name one file to import, or - for standard input.')
  if (!dryRun && !event)
    throw new Refusal(
      'Name the event with --event ID or --event current, or only look at the file with --dry-run.',
    )

  const given = {
    ...mappingOf(values.map),
    encoding,
    separator,
    sheet,
    headerRow,
    list: values.list,
    omit: values.omit,
    getsIn: values['gets-in']?.join('\n'),
    staysOut: values['stays-out']?.join('\n'),
    details: String(values.details || !json),
  }
  const query = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as Query
  const { data: options, error } = ImportOptions.safeParse(query)
  if (!options)
    throw new Refusal(error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; '))

  const bytes = await readFile(path)
  let report: ImportReport
  if (event) {
    const server = await signIn(values.url)
    report = await server.call('POST /v1/events/:id/imports', {
      id: event === 'current' ? await currentEvent(server) : event,
      query: { ...query, dryRun: String(dryRun) },
      body: new Blob([bytes]),
    })
  } else {
    const list = await readList(bytes, options, values.details)
    report = reportOn(list, planImport(list, []), options)
  }
  return json ? JSON.stringify(report, undefined, 2) : describeReport(report, dryRun)
}

export async function run(args: string[]): Promise<void> {
  try {
    print(await importFile(args))
  } catch (error) {
    throw error instanceof ApiError ? new Refusal(error.message) : error
  }
}

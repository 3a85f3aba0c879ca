import { createReadStream } from 'node:fs'
import { parseArgs } from 'node:util'
import type { ErrorBody } from '../../shared/fields.ts'
import { FIELDS, type ImportReport } from '../../shared/imports.ts'
import { ApiError, errorCode, Refusal } from '../base/errors.ts'
import { readList } from '../passes/import/list/read-list.ts'
import { OptionsQuery } from '../passes/import/options.ts'
import { planImport } from '../passes/import/plan.ts'
import { reportOn } from '../passes/import/report.ts'
import { readUpload } from '../passes/import/upload.ts'
import { describeReport } from './import-summary.ts'

const OPTIONS = {
  'dry-run': { type: 'boolean', default: false },
  json: { type: 'boolean', default: false },
  details: { type: 'boolean', default: false },
  event: { type: 'string' },
  url: { type: 'string', default: 'http://127.0.0.1:4680' },
  map: { type: 'string', multiple: true },
  encoding: { type: 'string' },
  separator: { type: 'string' },
  'header-row': { type: 'string' },
  sheet: { type: 'string' },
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

async function post<Answer>(url: URL, headers: Query, body: string | Buffer<ArrayBuffer>): Promise<Answer> {
  const response = await fetch(url, { method: 'POST', headers, body, redirect: 'error' }).catch(() => {
    throw new Refusal(`No answer from ${url.origin}. Start the server, or name it with --url.`)
  })
  const answer = (await response.json().catch(() => undefined)) as (Answer & Partial<ErrorBody>) | undefined
  if (response.ok && answer) return answer
  throw new Refusal(
    answer?.message ?? `${url.origin} answered ${response.status}, and not as Gatehouse does.`,
  )
}

async function sendToServer(
  server: string,
  eventId: string,
  query: Query,
  bytes: Buffer<ArrayBuffer>,
): Promise<ImportReport> {
  const { GATEHOUSE_CLIENT_ID: id, GATEHOUSE_CLIENT_SECRET: secret } = process.env
  if (!id || !secret)
    throw new Refusal('Set GATEHOUSE_CLIENT_ID and GATEHOUSE_CLIENT_SECRET to reach the server.')
  if (!/^https?:\/\//.test(server) || !URL.canParse(server))
    throw new Refusal('--url must be an http or https address.')
  const { access_token: token } = await post<{ access_token: string }>(
    new URL('/auth/token', server),
    { 'content-type': 'application/json' },
    JSON.stringify({ client_id: id, client_secret: secret }),
  )
  const url = new URL(
    `/v1/events/${encodeURIComponent(eventId)}/imports?${new URLSearchParams(query)}`,
    server,
  )
  return post(url, { authorization: `Bearer ${token}`, 'content-type': 'application/octet-stream' }, bytes)
}

async function importFile(args: string[]): Promise<string> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  const { 'dry-run': dryRun, 'header-row': headerRow, json, event, encoding, separator, sheet } = values
  const [path, ...more] = positionals
  if (!path || more.length > 0) throw new Refusal('Name one file to import, or - for standard input.')
  if (!dryRun && !event)
    throw new Refusal('Name the event with --event ID, or only look at the file with --dry-run.')

  const given = {
    ...mappingOf(values.map),
    encoding,
    separator,
    sheet,
    headerRow,
    details: String(values.details || !json),
  }
  const query = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as Query
  const { data: options, error } = OptionsQuery.safeParse(query)
  if (!options)
    throw new Refusal(error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; '))

  const bytes = await readFile(path)
  let report: ImportReport
  if (event) report = await sendToServer(values.url, event, { ...query, dryRun: String(dryRun) }, bytes)
  else {
    const list = await readList(bytes, options, values.details)
    report = reportOn(list, planImport(list, []).counts, options)
  }
  return json ? JSON.stringify(report, undefined, 2) : describeReport(report, dryRun)
}

export async function run(args: string[]): Promise<void> {
  // A reader such as `head` may stop early.
  process.stdout.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') throw error
  })
  try {
    process.stdout.write(`${await importFile(args)}\n`)
  } catch (error) {
    throw error instanceof ApiError ? new Refusal(error.message) : error
  }
}

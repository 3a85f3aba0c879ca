import { FIELDS, type Source } from '../../../shared/guest-lists/formats.ts'
import type { ImportOptions, Layout, Mapping } from '../../../shared/guest-lists/imports.ts'
import type { Row } from '../file/table.ts'
import { refusal } from '../refusals.ts'
import type { Warnings } from '../warnings.ts'
import { mapByContent } from './by-content.ts'
import { folded, isAddress, oneLine } from './cells.ts'
import { hasNames } from './choose-people.ts'
import { chooseStatuses } from './choose-statuses.ts'
import type { Chosen } from './choose-table.ts'
import { valuesOf } from './content.ts'
import { guessMapping } from './guess.ts'
import { findHeader, headerKey, mapHeaders } from './headers.ts'
import { describeColumns } from './other-columns.ts'
import { columnsOfTheNight, headersToMap, isOwnExport } from './own-export.ts'
import { columnsOf, type Sample, samplesOf } from './sample.ts'
import { HEADERS, LOOSE_ORDER, sourceOf } from './vocabulary.ts'

export interface LaidOut {
  layout: Layout
  source?: Source
  /** The columns that may say who is not coming, but are not honoured unasked. */
  doubtful: number[]
}

/** Whether rows can be told apart: by a name, or else by a code or an order. */
export function hasGuests(mapping: Mapping): boolean {
  return hasNames(mapping) || mapping.buyer.length + mapping.barcode.length + mapping.order.length > 0
}

/** A header in an unknown language is recognised by a plain word above a column of e-mail addresses. */
function foreignHeader(head: Row[]): Row | undefined {
  const start = head.findIndex(({ cells }) => cells.some((cell) => isAddress(oneLine(cell))))
  const column = head[start]?.cells.findIndex((cell) => isAddress(oneLine(cell))) ?? -1
  const above = head.slice(0, Math.max(start, 0)).filter(({ cells }) => cells.length > 1)
  return above.length === 1 && /^[^@\d]+$/.test(oneLine(above[0]?.cells[column])) ? above[0] : undefined
}

function headerOf(head: Row[], given?: number): Row | undefined {
  if (given === undefined) return findHeader(head).header ?? foreignHeader(head)
  const header = head.find(({ number }) => number === given)
  if (!header && given > 0) throw refusal('unknown_header_row', given)
  return header
}

function columnsNamed(text: string, headers: string[]): number[] {
  if (text === 'none') return []
  const columns = /^\d+(,\d+)*$/.test(text)
    ? text.split(',').map((number) => Number(number) - 1)
    : [headers.findIndex((header) => header !== '' && folded(header) === folded(text))]
  if (columns.some((column) => headers[column] === undefined)) throw refusal('unknown_column', text)
  return columns
}

const isTelling = ({ header, hint }: Sample): boolean =>
  /name|buyer|code/i.test(hint ?? '') || HEADERS.barcode.includes(headerKey(header))

function holdsOrders(header: string, values: string[]): boolean {
  return (
    !LOOSE_ORDER.includes(headerKey(header)) ||
    values.every((value) => /^\S*\d\S*$|^\d[\d ]+$|^[A-Z-]{5,}$|^\W$/.test(value))
  )
}

/** Finds the header and what each column holds, and applies the user's corrections. */
export function layOut({ table, head }: Chosen, options: ImportOptions, warnings: Warnings): LaidOut {
  const header = headerOf(head, options.headerRow)
  const headerRow = header?.number ?? 0
  const rows = head.filter(({ number }) => number > headerRow)
  const width = Math.max(header?.cells.length ?? 0, ...rows.map(({ cells }) => cells.length))
  const headers = Array.from({ length: width }, (_, column) => oneLine(header?.cells[column]).slice(0, 200))
  const source = sourceOf(headersToMap(headers).map(headerKey))
  const settled = FIELDS.filter((field) => options[field] !== undefined)

  let mapping = mapHeaders(headersToMap(headers), source, settled, warnings)
  mapping.order = mapping.order.filter((column) => holdsOrders(headers[column] ?? '', valuesOf(rows, column)))
  const isOwn = isOwnExport(headers)
  const samples = samplesOf(headers, rows).filter(({ header }) => !isOwn || header === 'Barcode')
  let doubtful: number[] = []
  if (isOwn) mapping.barcode = columnsOf(samples)
  else if (FIELDS.some((field) => field !== 'order' && mapping[field].length > 0) || samples.some(isTelling))
    doubtful = mapByContent(mapping, samples, { source, choosesCode: !settled.includes('barcode') }, warnings)
  else {
    mapping = guessMapping(samples)
    const taken = Object.values(mapping).flat()
    const left = chooseStatuses(
      samples.filter(({ column }) => !taken.includes(column)),
      [],
    )
    doubtful = [...left.sure, ...left.doubtful]
    if (settled.length === 0) warnings.add('no_header')
  }

  if (settled.includes('name') && options.name !== 'none') mapping.firstName = mapping.lastName = []
  else if (settled.includes('firstName') || settled.includes('lastName')) mapping.name = []
  for (const field of settled) mapping[field] = columnsNamed(options[field] ?? '', headers)

  // An order is shown and searched, so it must not be the barcode.
  mapping.order = mapping.order.filter((column) => !mapping.barcode.includes(column))

  const omitted = options.omit ? columnsNamed(options.omit, headers) : columnsOfTheNight(headers)
  const columns = describeColumns(headers, rows, mapping, omitted)
  return { layout: { ...table.about, headerRow, columns, mapping }, source, doubtful }
}

import { FIELDS } from '../../shared/guest-lists/formats.ts'
import type { ImportOptions, Layout } from '../../shared/guest-lists/imports.ts'
import { sha256 } from '../base/digest.ts'
import type { Row } from './file/table.ts'
import { folded, oneLine } from './list/cells.ts'

const MAX_MAPPINGS = 5
const COLUMN_OPTIONS = [...FIELDS, 'omit'] as const
const VALUE_OPTIONS = ['getsIn', 'staysOut'] as const
const NAME_OPTIONS: string[] = ['name', 'firstName', 'lastName']

/** How one kind of file is read. A column goes by a digest of its header, since a guest's row can be taken for one. */
export interface Remembered {
  headers: string[]
  hasHeader: boolean
  /** Where the barcodes came from, whether that was chosen or detected. */
  barcode: string[]
  joinBarcode?: true
  columns: Partial<Record<(typeof COLUMN_OPTIONS)[number], string[]>>
  values: Partial<Record<(typeof VALUE_OPTIONS)[number], [column: string, value: string][]>>
}

/** Columns with the same header, or with none, are told apart by their order. */
function keysOf(headers: string[]): string[] {
  const seen = new Map<string, number>()
  return headers.map((header) => {
    const text = folded(oneLine(header))
    seen.set(text, (seen.get(text) ?? 0) + 1)
    return sha256(`${seen.get(text)} ${text}`).slice(0, 8)
  })
}

/** The keys of the columns that an option names. */
function columnsNamed(text: string | undefined, headers: string[]): string[] {
  if (!text || text === 'none') return []
  const keys = keysOf(headers)
  const indexes = /^\d+(,\d+)*$/.test(text)
    ? text.split(',').map((number) => Number(number) - 1)
    : [headers.findIndex((header) => folded(header) === folded(text))]
  return indexes.flatMap((index) => keys[index] ?? [])
}

function switchesIn(text: string | undefined, headers: string[]): [column: string, value: string][] {
  const lines = (text ?? '').split('\n').filter(Boolean)
  return lines
    .flatMap((line) => {
      const [column, ...value] = line.split('=')
      return columnsNamed(column, headers).map((key): [string, string] => [
        key,
        value.join('=').toLowerCase(),
      ])
    })
    .sort()
}

/** The share of the remembered headers that a file has, or 0 if it is another kind of file. */
function likeness({ headers, hasHeader }: Remembered, keys: string[]): number {
  const shared = headers.filter((key) => keys.includes(key)).length
  const isAlike = hasHeader
    ? shared > headers.length / 2
    : shared === headers.length && shared === keys.length
  return isAlike ? shared / Math.max(headers.length, keys.length) : 0
}

function optionsFrom({ columns, values, joinBarcode }: Remembered, keys: string[]): ImportOptions {
  const numberOf = (key: string): number => keys.indexOf(key) + 1
  const options: ImportOptions = joinBarcode ? { joinBarcode } : {}
  for (const option of COLUMN_OPTIONS) {
    const numbers = columns[option]?.map(numberOf).filter(Boolean)
    if (numbers?.length) options[option] = numbers.join()
    else if (columns[option]?.length === 0) options[option] = 'none'
  }
  for (const option of VALUE_OPTIONS) {
    const lines = values[option]?.flatMap(([key, value]) =>
      numberOf(key) ? `${numberOf(key)}=${value}` : [],
    )
    if (lines?.length) options[option] = lines.join('\n')
  }
  return options
}

/** An event's mappings during one import: it recalls the one that fits the file, and learns how the file was read. */
export class Memory {
  readonly #mappings: Remembered[]
  #recalled?: Remembered
  #options: ImportOptions
  /** Whether any option came from memory. */
  isUsed = false

  constructor(mappings: Remembered[], given: ImportOptions) {
    this.#mappings = mappings
    this.#options = given
  }

  /** The given options, completed by those that were chosen for such a file before. */
  recall(head: Row[]): ImportOptions {
    const given = this.#options
    const width = Math.max(0, ...head.map(({ cells }) => cells.length))
    const candidates = [...head.slice(0, 50), { number: 0, cells: Array<string>(width).fill('') }]
      .filter(({ number }) => number === (given.headerRow ?? number))
      .flatMap(({ number, cells }) => {
        const keys = keysOf(cells)
        const fitting = this.#mappings.filter(({ hasHeader }) => hasHeader === number > 0)
        return fitting.map((mapping) => ({ mapping, number, cells, keys, score: likeness(mapping, keys) }))
      })
    const [best] = candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)
    // Any file with as many columns looks like one without a header, so a cell must show that a guest is in the first row.
    const startsWithGuest = given.headerRow === 0 || head[0]?.cells.some((cell) => /@|\d{3}/.test(cell))
    if (!best || (best.number === 0 && !startsWithGuest)) return given

    this.#recalled = best.mapping
    const options = Object.entries(optionsFrom(best.mapping, best.keys)).filter(
      ([option]) =>
        !(NAME_OPTIONS.includes(option) && Object.keys(given).some((one) => NAME_OPTIONS.includes(one))),
    )
    this.isUsed = options.length > 0
    const recalled: ImportOptions = Object.fromEntries(options)
    const switched = VALUE_OPTIONS.flatMap((option) => switchesIn(given[option], best.cells)).map(String)
    const isKept = (line: string): boolean => !switched.includes(String(switchesIn(line, best.cells)[0]))
    const values = VALUE_OPTIONS.flatMap((option) => {
      const lines = [recalled[option]?.split('\n').filter(isKept) ?? [], given[option] ?? []].flat()
      recalled[option] = undefined
      return lines.length > 0 ? [[option, lines.join('\n')] as const] : []
    })
    if (given.barcode) delete recalled.joinBarcode
    return (this.#options = { ...recalled, ...given, ...Object.fromEntries(values), headerRow: best.number })
  }

  /** Whether the barcodes come from another column than at the last import of such a file. */
  isRecoded(layout: Layout): boolean {
    if (!this.#recalled) return this.#mappings.length === 0 && this.#options.barcode !== undefined
    const keys = keysOf(layout.columns.map(({ header }) => header))
    const [before, now] = [this.#recalled, this.#mappingOf(layout)]
    const isSame = before.barcode.join() === now.barcode.join() && before.joinBarcode === now.joinBarcode
    return !isSame && before.barcode.length > 0 && before.barcode.every((key) => keys.includes(key))
  }

  /** The column that the barcodes came from before, if it is another. */
  formerColumn(layout: Layout): number | undefined {
    const [key] = this.#recalled?.barcode ?? []
    return key && this.isRecoded(layout)
      ? keysOf(layout.columns.map(({ header }) => header)).indexOf(key)
      : undefined
  }

  /** The event's mappings after this import, or nothing if they stay as they are. */
  learn(layout: Layout): Remembered[] | undefined {
    const mapping = this.#mappingOf(layout)
    if (JSON.stringify(mapping) === JSON.stringify(this.#recalled)) return undefined
    return [mapping, ...this.#mappings.filter((other) => other !== this.#recalled)].slice(0, MAX_MAPPINGS)
  }

  #mappingOf({ columns, headerRow, mapping }: Layout): Remembered {
    const options = this.#options
    const keys = keysOf(columns.map(({ header }) => header))
    const headers = columns.map(({ header }) => header)
    return {
      headers: keys.toSorted(),
      hasHeader: headerRow > 0,
      barcode: mapping.barcode.flatMap((index) => keys[index] ?? []),
      joinBarcode: options.joinBarcode || undefined,
      columns: Object.fromEntries(
        COLUMN_OPTIONS.filter((one) => options[one]).map((one) => [one, columnsNamed(options[one], headers)]),
      ),
      values: Object.fromEntries(
        VALUE_OPTIONS.filter((one) => options[one]).map((one) => [one, switchesIn(options[one], headers)]),
      ),
    }
  }
}

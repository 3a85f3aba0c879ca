import { IMPORT_LIMITS, OTHER_VALUES } from '../../../shared/guest-lists/formats.ts'
import type { Exclusion, ImportOptions, Layout, StatusColumn } from '../../../shared/guest-lists/imports.ts'
import { refusal } from '../refusals.ts'
import type { Warnings } from '../warnings.ts'
import { copyOf, folded, oneLine } from './cells.ts'
import { isDate } from './content.ts'
import { headerKey } from './headers.ts'
import { hintOf, isOfTotal } from './hints.ts'
import { exclusionUnder, type Meaning, soundsExcluded, statusReader } from './status.ts'
import { HEADERS } from './vocabulary.ts'

export interface Excluded {
  code: Exclusion | 'unknown_status'
  detail: string
}

type Listed = StatusColumn['values'][number]

/** One value of a status column, and what becomes of its rows. */
interface Verdict extends Listed {
  code?: Excluded['code']
  isBlank?: boolean
}

const AMOUNT = /^\D{0,4}(\d[\d ,.']*)\D{0,4}$/
const [IN_FULL, IN_PART] = ['100%', '<100%']
const CACHED_CELLS = 1000
const MAX_VALUE = 100

function amountIn(text: string): number | undefined {
  const digits = AMOUNT.exec(text)?.[1]?.trim()
  if (digits === undefined) return undefined
  const [, whole = '', cents = '0'] = /^(.*?)(?:[.,](\d\d?))?$/.exec(digits) ?? []
  return Number(`${whole.replace(/\D/g, '')}.${cents}`)
}

/** The user's switches of each column, by value in lower case. */
function switchesIn(
  { getsIn, staysOut }: ImportOptions,
  headers: string[],
): Map<number, Map<string, boolean>> {
  const switches = new Map<number, Map<string, boolean>>()
  for (const [rules = '', isIn] of [[getsIn, true] as const, [staysOut, false] as const]) {
    for (const rule of rules.split('\n').filter((line) => line.trim())) {
      const [name = '', ...value] = rule.split('=')
      const column = /^\d+$/.test(name)
        ? Number(name) - 1
        : headers.includes(name)
          ? headers.indexOf(name)
          : headers.findIndex((header) => header !== '' && folded(header) === folded(name))
      if (value.length === 0 || headers[column] === undefined) throw refusal('unknown_column', name)
      const values = switches.get(column) ?? new Map<string, boolean>()
      switches.set(column, values.set(oneLine(value.join('=')).toLowerCase(), isIn))
    }
  }
  return switches
}

interface Setting {
  column: number
  headers: string[]
  /** A column that is not honoured keeps nobody out, unless a value is switched. It only raises a question. */
  isHonoured: boolean
  /** Every status that admits is known, as in a known shop's own column. */
  isClosed: boolean
  switches?: Map<string, boolean>
}

class Column {
  readonly column: number
  readonly header: string
  readonly isHonoured: boolean
  readonly #setting: Setting
  readonly #read
  readonly #exclusion?: Exclusion
  readonly #isFreeText: boolean
  readonly #isPayment: boolean
  /** The column that a refunded amount is compared with. */
  readonly #total: number
  readonly #byValue = new Map<string, Verdict>()
  readonly #byCell = new Map<string, Verdict>()

  constructor(setting: Setting) {
    const { column, headers, isHonoured } = (this.#setting = setting)
    this.column = column
    this.header = headers[column] ?? ''
    this.isHonoured = isHonoured
    this.#read = statusReader(this.header)
    this.#exclusion = exclusionUnder(this.header)
    this.#isFreeText = !isHonoured && hintOf(this.header) === 'note'
    this.#isPayment = hintOf(this.header) === 'payment' && !this.#exclusion
    const totals = headers.map((header) => (isOfTotal(header) && hintOf(header) !== 'void' ? header : ''))
    const total = totals.findIndex((header) => /^total|total$/i.test(header) && !/sub|tax|fee/i.test(header))
    this.#total = this.#exclusion !== 'refunded' ? -1 : total >= 0 ? total : totals.findIndex(Boolean)
  }

  judge(cells: string[]): Verdict {
    const cell = cells[this.column] ?? ''
    const verdict = this.#byCell.get(cell) ?? this.#judgeAnew(cell, cells)
    verdict.count++
    return verdict
  }

  /** Nothing, if the column has turned out to raise no question. */
  list(): StatusColumn | undefined {
    const values = [...this.#byValue.values()].map(({ value, count, getsIn, unsure }) => ({
      value,
      count,
      getsIn,
      unsure,
    }))
    const matters = this.isHonoured || this.#setting.switches || values.some(({ unsure }) => unsure)
    return matters && values.length > 0 ? { column: this.column, values } : undefined
  }

  #judgeAnew(cell: string, cells: string[]): Verdict {
    const text = oneLine(cell).slice(0, MAX_VALUE).toWellFormed().trim()
    if (this.#isPayment && !this.isHonoured && (text === '' || isDate(text)))
      return this.#verdict(text && OTHER_VALUES, { standing: text ? 'admitted' : 'unpaid' })
    const standing = this.#exclusion
    if (standing && !this.#setting.switches?.has(text.toLowerCase())) {
      if (isDate(text)) return this.#verdict(OTHER_VALUES, { standing })
      const amount = text === '1' ? undefined : amountIn(text)
      const total = amount ? amountIn(oneLine(cells[this.#total])) : undefined
      if (amount && total)
        return amount >= total
          ? this.#verdict(IN_FULL, { standing })
          : this.#verdict(IN_PART, { standing: 'unknown' })
      if (amount) return this.#verdict(OTHER_VALUES, { standing, isGuess: true })
      if (amount === 0) return this.#cached(cell, this.#verdict(text, { standing: 'admitted' }))
    }
    return this.#cached(cell, this.#judgeText(text))
  }

  #judgeText(text: string): Verdict {
    const key = text.toLowerCase()
    if (this.#byValue.has(key) || this.#setting.switches?.has(key))
      return this.#verdict(text, this.#read(text))
    if (this.#isFreeText && !soundsExcluded(text))
      return this.#verdict(OTHER_VALUES, { standing: 'admitted' })
    const meaning = this.#read(text)
    const isOdd = meaning.standing === 'unknown' || (meaning.isGuess && this.#exclusion)
    return this.#verdict(
      isOdd && this.#byValue.size >= IMPORT_LIMITS.statusValues ? OTHER_VALUES : text,
      meaning,
    )
  }

  #cached(cell: string, verdict: Verdict): Verdict {
    if (this.#byCell.size < CACHED_CELLS) this.#byCell.set(copyOf(cell), verdict)
    return verdict
  }

  #verdict(value: string, { standing, isGuess = false }: Meaning): Verdict {
    const key = value.toLowerCase()
    const known = this.#byValue.get(key)
    if (known) return known
    const { isHonoured, isClosed, switches } = this.#setting
    const isGood = standing === 'admitted' || standing === 'blank'
    const code = isGood
      ? undefined
      : standing !== 'unknown'
        ? standing
        : isClosed
          ? 'unknown_status'
          : undefined
    const switched = switches?.get(key)
    const verdict: Verdict = {
      value: copyOf(value),
      count: 0,
      getsIn: switched ?? !(isHonoured && code),
      unsure: switched === undefined && !isGood && (!isHonoured || isGuess || standing === 'unknown'),
      code: switched === false && code === 'unknown_status' ? undefined : code,
      isBlank: standing === 'blank' && switched === undefined,
    }
    // Values that are understood are listed past the limit too, but not without end.
    if (value === OTHER_VALUES || this.#byValue.size < 2 * IMPORT_LIMITS.statusValues)
      this.#byValue.set(key, verdict)
    return verdict
  }
}

/** Decides who gets in by every column that may say so, and counts the values for the preview. */
export class Admission {
  readonly #columns: Column[]
  readonly #warnings: Warnings

  constructor(
    { layout, doubtful, source }: { layout: Layout; doubtful: number[]; source?: string },
    options: ImportOptions,
    warnings: Warnings,
  ) {
    const headers = layout.columns.map(({ header }) => header)
    const switches = switchesIn(options, headers)
    const { status } = layout.mapping
    this.#warnings = warnings
    this.#columns = [...new Set([...status, ...doubtful, ...switches.keys()])].map((column) => {
      const isHonoured = status.includes(column)
      const isClosed = !!source && isHonoured && HEADERS.status.includes(headerKey(headers[column] ?? ''))
      return new Column({ column, headers, isHonoured, isClosed, switches: switches.get(column) })
    })
  }

  /** Why the row does not get in, if it does not. A refund is named before any other reason. */
  judge(row: number, cells: string[]): Excluded | undefined {
    let excluded: Excluded | undefined
    let doubt: [Column, Verdict] | undefined
    let isBlank: boolean | undefined
    for (const column of this.#columns) {
      const verdict = column.judge(cells)
      const { getsIn, unsure, code = 'not_coming' } = verdict
      if (column.isHonoured) isBlank = (isBlank ?? true) && !!verdict.isBlank
      if (getsIn) {
        if (unsure) doubt ??= [column, verdict]
      } else if (!excluded || (code === 'refunded' && excluded.code !== code && !unsure)) {
        const value = oneLine(cells[column.column])
        excluded = { code, detail: column.header ? `${column.header}: ${value}` : value }
        if (unsure && code !== 'unknown_status') this.#ask(row, column, verdict)
      }
    }
    if (excluded) return excluded
    if (doubt?.[0].isHonoured)
      this.#warnings.add('odd_status', { row, detail: oneLine(cells[doubt[0].column]) })
    else if (doubt) this.#ask(row, ...doubt)
    else if (isBlank) this.#warnings.add('blank_status', { row })
    return undefined
  }

  list(): StatusColumn[] {
    return this.#columns.flatMap((column) => column.list() ?? [])
  }

  #ask(row: number, { header, column }: Column, { value }: Verdict): void {
    const title = header || String(column + 1)
    this.#warnings.add('maybe_status', { row, detail: value === OTHER_VALUES ? title : `${title}: ${value}` })
  }
}

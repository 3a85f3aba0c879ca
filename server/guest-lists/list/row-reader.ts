import { IMPORT_LIMITS, SEPARATORS, type Source } from '../../../shared/guest-lists/formats.ts'
import type { Exclusion, Layout, ListedGuest, SkippedRow } from '../../../shared/guest-lists/imports.ts'
import type { Fields } from '../../../shared/passes/fields.ts'
import type { Row } from '../file/table.ts'
import type { Warnings } from '../warnings.ts'
import { copyOf, isAddress, isFormulaError, oneLine, shown, splitAddress } from './cells.ts'
import { FieldReader } from './other-columns.ts'
import { holds, telltaleOf } from './secrets.ts'
import { skip } from './skips.ts'
import { statusReader } from './status.ts'

export interface ListRow extends Omit<ListedGuest, 'fields'> {
  row: number
  fields?: Fields
  /** Why the ticket does not get in. */
  state?: 'refunded' | 'cancelled' | 'blocked'
  /** The name only stands in for its holder's: it is the buyer's, or a number. */
  nameless?: true
}

/** A row gives a guest or a reason to skip it. A cancelled guest gives both. */
export type ReadRow = { guest: ListRow; skipped?: undefined } | { guest?: ListRow; skipped: SkippedRow }

const MAX_LENGTH = { name: 200, tier: 100, barcode: 1000, order: 100 }
const EXPONENT = /^\d([.,]\d+E\+?|E\+)\d+$/i
const TOTAL = /^((grand |sub)?totals?|summe|gesamt)[\s:\d]*$/i
/** A rule or a code fence that came along with pasted rows. */
const DECORATION = /^[-=_*~`|#+.: ]+$/
/** The replacement character, or UTF-8 that some program has read as Windows-1252. */
const DAMAGED = /\ufffd|[ÃÅ][\u00a1-\u00bf‚„‰–œŸ]|â€/

/** What people write for "no order". Those guests are no party. */
const NO_ORDER = /^(\W*|0+|n\/?a|none|null|tb[acd])$/i

/** Turns each row under the header into a guest, or says why not. */
export class RowReader {
  readonly #layout: Layout
  readonly #source?: Source
  readonly #warnings: Warnings
  readonly #statuses
  readonly #fields: FieldReader
  /** The header's width, if most rows of a text file have it. A cell beyond it then means a stray separator. */
  readonly #width: number

  constructor(layout: Layout, head: Row[], source: Source | undefined, warnings: Warnings) {
    this.#layout = layout
    this.#source = source
    this.#warnings = warnings
    this.#fields = new FieldReader(layout, warnings)
    this.#statuses = layout.mapping.status.map((column) => {
      const header = layout.columns[column]?.header ?? ''
      return { column, header, read: statusReader(header) }
    })
    const width = head.find(({ number }) => number === layout.headerRow)?.cells.length ?? Infinity
    const isKept = head.filter(({ cells }) => cells.length > width).length < head.length / 2
    this.#width = isKept && layout.separator && layout.separator !== 'tab' ? width : Infinity
  }

  read({ number: row, cells, hidden }: Row): ReadRow {
    const { mapping } = this.#layout
    const { name, email, badEmail } = this.#person(cells)
    const tier = this.#first(cells, mapping.tier)
    const barcode = this.#first(cells, mapping.barcode, shown)
    const skipped = (code: SkippedRow['code'], detail?: string): SkippedRow => skip(row, code, name, detail)

    if (hidden) this.#warnings.add('hidden_rows', { row })
    if (this.#hasStrayQuote(cells)) this.#warnings.add('merged_rows', { row })
    const isDecoration = !email && !barcode && DECORATION.test(name)
    if (this.#isHeader(cells) || isDecoration || (TOTAL.test(name) && !email))
      return { skipped: skipped('not_a_guest') }
    if (cells.length > this.#width) {
      if (!email) return { skipped: skipped('shifted_cells') }
      this.#warnings.add('extra_cells', { row })
    }

    // A sold ticket gets in, even if the shop never asked for its holder's name.
    const guest: ListRow = {
      row,
      name: copyOf(name || (this.#source && barcode ? (email || barcode).slice(-200) : '')),
    }
    if (email) guest.email = copyOf(email)
    if (tier) guest.tier = copyOf(tier)
    if (barcode) guest.barcode = copyOf(barcode)

    const excluded = this.#exclusion(row, cells)
    if (excluded?.code === 'unknown_status') return { skipped: skipped(excluded.code, excluded.detail) }
    if (excluded) return { guest, skipped: skipped(excluded.code, excluded.detail) }
    if (!guest.name) return { skipped: skipped('no_name') }
    if (EXPONENT.test(barcode)) return { skipped: skipped('rounded_barcode', barcode) }
    if (isFormulaError(barcode)) return { skipped: skipped('bad_barcode', barcode) }
    for (const field of ['name', 'tier', 'barcode'] as const) {
      if ((guest[field]?.length ?? 0) > MAX_LENGTH[field])
        return { skipped: skipped('too_long', guest[field]) }
    }

    if (!name) this.#warnings.add('nameless', { row })
    if (badEmail) this.#warnings.add('bad_email', { row })
    if (DAMAGED.test(name + tier)) this.#warnings.add('damaged_text', { row })
    const companions = this.#companions(row, cells)
    if (companions > 0) guest.companions = companions
    const order = this.#order(cells, barcode)
    if (order) guest.order = order
    const fields = this.#fields.read({ number: row, cells }, guest)
    if (fields) guest.fields = fields
    return { guest }
  }

  #order(cells: string[], barcode: string): string | undefined {
    const order = this.#first(cells, this.#layout.mapping.order).replace(/^(\d+)[.,]0$/, '$1')
    // Numbers that a spreadsheet has rounded would make strangers a party.
    const isUnusable = NO_ORDER.test(order) || EXPONENT.test(order) || isFormulaError(order)
    if (isUnusable || holds(order, telltaleOf(barcode))) return undefined
    return copyOf(order.slice(0, MAX_LENGTH.order).trim())
  }

  #first(cells: string[], columns: number[], clean = oneLine): string {
    for (const column of columns) {
      const text = clean(cells[column])
      if (text) return text
    }
    return ''
  }

  #person(cells: string[]): { name: string; email: string; badEmail: boolean } {
    const { name: whole, firstName, lastName, email: addresses } = this.#layout.mapping
    const name =
      this.#first(cells, whole) ||
      [...firstName, ...lastName]
        .map((column) => oneLine(cells[column]))
        .filter(Boolean)
        .join(' ')
    const written = this.#first(cells, addresses, shown).replace(/^mailto:/i, '')
    const email = isAddress(written) ? written : (splitAddress(written)?.email ?? '')
    const both = addresses.length === 0 ? splitAddress(name) : undefined
    return { name: isFormulaError(name) ? '' : name, email, badEmail: written !== '' && !email, ...both }
  }

  #exclusion(
    row: number,
    cells: string[],
  ): { code: Exclusion | 'unknown_status'; detail: string } | undefined {
    if (this.#statuses.length === 0) return undefined
    const found = this.#statuses.map(({ column, header, read }) => {
      const value = oneLine(cells[column])
      return { admission: read(value), value, header }
    })
    for (const { admission, value, header } of found) {
      const detail = header ? `${header}: ${value}` : value
      // We know every status that admits in a shop's export. In a home-made list, "Status" may mean anything.
      if (admission === 'unknown' && this.#source) return { code: 'unknown_status', detail }
      if (admission !== 'admitted' && admission !== 'blank' && admission !== 'unknown')
        return { code: admission, detail }
    }
    const odd = found.find(({ admission }) => admission === 'unknown')
    if (odd) this.#warnings.add('odd_status', { row, detail: odd.value })
    else if (found.every(({ admission }) => admission === 'blank'))
      this.#warnings.add('blank_status', { row })
    return undefined
  }

  #companions(row: number, cells: string[]): number {
    const text = this.#first(cells, this.#layout.mapping.companions).normalize('NFKC')
    if (text === '' || text === '-') return 0
    const isCount = /^\+?\d+([.,]0+)?$/.test(text) && Number.parseInt(text) <= IMPORT_LIMITS.companions
    if (!isCount) this.#warnings.add('bad_companions', { row })
    return isCount ? Number.parseInt(text) : 0
  }

  #isHeader(cells: string[]): boolean {
    const { columns, headerRow } = this.#layout
    return headerRow > 0 && columns.every(({ header }, column) => header === (cells[column] ?? '').trim())
  }

  /** Detects a misplaced closing quotation mark, after which the parser leaves the opening one in the cell. */
  #hasStrayQuote(cells: string[]): boolean {
    const { separator } = this.#layout
    if (!separator) return false
    const mark = separator === 'none' ? '' : SEPARATORS[separator]
    return cells.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell) && cell.includes(mark))
  }
}

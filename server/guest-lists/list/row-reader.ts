import { IMPORT_LIMITS, SEPARATORS } from '../../../shared/guest-lists/formats.ts'
import type { Layout, ListedGuest, SkippedRow } from '../../../shared/guest-lists/imports.ts'
import type { Fields } from '../../../shared/passes/fields.ts'
import { numberRestorer } from '../file/reformatted.ts'
import type { Row } from '../file/table.ts'
import type { Warnings } from '../warnings.ts'
import type { Admission, Excluded } from './admission.ts'
import { copyOf, isAddress, isFormulaError, oneLine, shown, splitAddress } from './cells.ts'
import { hasNames } from './choose-people.ts'
import { isCount, valuesOf } from './content.ts'
import { FieldReader } from './other-columns.ts'
import { holds, telltaleOf } from './secrets.ts'
import { skip } from './skips.ts'

export interface ListRow extends Omit<ListedGuest, 'fields'> {
  row: number
  fields?: Fields
  /** Why the ticket does not get in. */
  state?: 'refunded' | 'cancelled' | 'blocked'
  /** The name only stands in for its holder's: it is the buyer's, or a number. */
  nameless?: true
  /** Its cell in the column that the barcodes came from before. */
  formerBarcode?: string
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

/** What people write for "no barcode". It must not open a door. */
const NO_BARCODE = /^([-–—_.?/ ]+|n\/a)$/i
const BLOCKED = /block|gesperrt|bloqu|suspended|revoked/i

interface Rules {
  admission: Admission
  joinBarcode?: boolean
}

function countIn(text: string, most: number): number | undefined {
  const count = isCount(text) ? Number.parseInt(text.normalize('NFKC')) : Infinity
  return count <= most ? count : undefined
}

function stateOf({ code, detail }: Excluded): ListRow['state'] {
  return code === 'refunded' ? code : BLOCKED.test(detail) ? 'blocked' : 'cancelled'
}

/** Turns each row under the header into a guest, or says why not. */
export class RowReader {
  readonly #layout: Layout
  readonly #warnings: Warnings
  readonly #rules: Rules
  /** How many tickets of each order have had no name. */
  readonly #unnamed = new Map<string, number>()
  #previous?: { order: string; cells: string[] }
  readonly #restoreBarcode
  readonly #restoreOrder
  readonly #fields: FieldReader
  /** The header's width, if most rows of a text file have it. A cell beyond it then means a stray separator. */
  readonly #width: number

  constructor(layout: Layout, head: Row[], rules: Rules, warnings: Warnings) {
    this.#layout = layout
    this.#rules = rules
    this.#warnings = warnings
    this.#fields = new FieldReader(layout, warnings)
    const rows = head.filter(({ number }) => number > layout.headerRow)
    const restorerOf = (columns: number[]): ReturnType<typeof numberRestorer> =>
      numberRestorer(
        columns.flatMap((column) => valuesOf(rows, column)),
        warnings,
      )
    this.#restoreBarcode = restorerOf(layout.mapping.barcode)
    this.#restoreOrder = restorerOf(layout.mapping.order)
    const width = head.find(({ number }) => number === layout.headerRow)?.cells.length ?? Infinity
    const isKept = head.filter(({ cells }) => cells.length > width).length < head.length / 2
    this.#width = isKept && layout.separator && layout.separator !== 'tab' ? width : Infinity
  }

  read({ number: row, cells: written, hidden }: Row): ReadRow {
    const { mapping } = this.#layout
    const cells = this.#continued(written)
    const { name, email, badEmail } = this.#person(cells)
    const tier = this.#first(cells, mapping.tier)
    const barcode = this.#barcode(row, cells).replace(NO_BARCODE, '')
    const buyer = name ? '' : this.#joined(cells, mapping.buyer)
    const skipped = (code: SkippedRow['code'], detail?: string): SkippedRow =>
      skip(row, code, name || buyer, detail)

    if (hidden) this.#warnings.add('hidden_rows', { row })
    if (this.#hasStrayQuote(cells)) this.#warnings.add('merged_rows', { row })
    const isDecoration = !email && !barcode && DECORATION.test(name)
    if (this.#isHeader(cells) || isDecoration || (TOTAL.test(name) && !email))
      return { skipped: skipped('not_a_guest') }
    if (cells.length > this.#width) {
      if (!email) return { skipped: skipped('shifted_cells') }
      this.#warnings.add('extra_cells', { row })
    }

    const order = this.#order(row, cells, barcode)
    const guest: ListRow = { row, name: copyOf(name || buyer) }
    // A sold ticket gets in, even if the shop never asked for its holder's name.
    if (!guest.name && (barcode || (order && (email || tier)))) guest.name = this.#numbered(order)
    if (!name && guest.name && (!buyer || hasNames(mapping))) guest.nameless = true
    if (order) guest.order = order
    if (email) guest.email = copyOf(email)
    if (tier) guest.tier = copyOf(tier)
    if (barcode) guest.barcode = copyOf(barcode)

    const places = this.#places(row, cells)
    const companions = Math.max(places - 1, 0) + this.#companions(row, cells)
    if (companions > 0) guest.companions = companions

    const excluded = this.#rules.admission.judge(row, cells) ?? (places === 0 ? this.#noPlaces() : undefined)
    if (excluded?.code === 'unknown_status') return { skipped: skipped(excluded.code, excluded.detail) }
    if (excluded) {
      guest.state = stateOf(excluded)
      return { guest, skipped: skipped(excluded.code, excluded.detail) }
    }
    if (!guest.name) return { skipped: skipped('no_name') }
    if (EXPONENT.test(barcode)) return { skipped: skipped('rounded_barcode', barcode) }
    if (isFormulaError(barcode)) return { skipped: skipped('bad_barcode', barcode) }
    for (const field of ['name', 'tier', 'barcode'] as const) {
      if ((guest[field]?.length ?? 0) > MAX_LENGTH[field])
        return { skipped: skipped('too_long', guest[field]) }
    }

    if (guest.nameless) this.#warnings.add('nameless', { row })
    if (badEmail) this.#warnings.add('bad_email', { row })
    if (DAMAGED.test(name + tier)) this.#warnings.add('damaged_text', { row })
    const fields = this.#fields.read({ number: row, cells }, guest)
    if (fields) guest.fields = fields
    return { guest }
  }

  /** A web shop writes an order's buyer and status on its first item only. */
  #continued(cells: string[]): string[] {
    const {
      order: orders,
      name,
      firstName,
      lastName,
      buyer,
      status,
      quantity,
      barcode,
    } = this.#layout.mapping
    if (quantity.length === 0 || orders.length === 0 || barcode.length > 0) return cells
    const order = this.#first(cells, orders)
    const shared = [...name, ...firstName, ...lastName, ...buyer, ...status]
    const previous = this.#previous
    if (!order || order !== previous?.order || this.#first(cells, shared)) {
      this.#previous = { order, cells }
      return cells
    }
    const filled = [...cells]
    for (const column of shared) filled[column] = previous.cells[column] ?? ''
    return filled
  }

  #barcode(row: number, cells: string[]): string {
    const columns = this.#layout.mapping.barcode
    if (!this.#rules.joinBarcode) return this.#restoreBarcode(this.#first(cells, columns, shown), row)
    const parts = columns.map((column) => this.#restoreBarcode(shown(cells[column]), row))
    return parts.every(Boolean) ? parts.join('-') : ''
  }

  #numbered(order = ''): string {
    const number = (this.#unnamed.get(order) ?? 0) + 1
    this.#unnamed.set(order, number)
    return order ? `Ticket ${number} (${order})` : `Ticket ${number}`
  }

  #places(row: number, cells: string[]): number {
    const text = this.#first(cells, this.#layout.mapping.quantity)
    if (text === '') return 1
    const places = countIn(text, IMPORT_LIMITS.quantity)
    if (places === undefined) this.#warnings.add('bad_quantity', { row })
    return places ?? 1
  }

  #noPlaces(): Excluded {
    const { columns, mapping } = this.#layout
    return { code: 'not_coming', detail: `${columns[mapping.quantity[0] ?? -1]?.header ?? ''}: 0` }
  }

  #joined(cells: string[], columns: number[]): string {
    return columns
      .map((column) => oneLine(cells[column]))
      .filter(Boolean)
      .join(' ')
  }

  #order(row: number, cells: string[], barcode: string): string | undefined {
    const order = this.#restoreOrder(this.#first(cells, this.#layout.mapping.order), row)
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
    const name = this.#first(cells, whole) || this.#joined(cells, [...firstName, ...lastName])
    const written = this.#first(cells, addresses, shown).replace(/^mailto:/i, '')
    const email = isAddress(written) ? written : (splitAddress(written)?.email ?? '')
    const both = addresses.length === 0 ? splitAddress(name) : undefined
    return { name: isFormulaError(name) ? '' : name, email, badEmail: written !== '' && !email, ...both }
  }

  #companions(row: number, cells: string[]): number {
    const text = this.#first(cells, this.#layout.mapping.companions)
    if (text === '' || text === '-') return 0
    const count = countIn(text, IMPORT_LIMITS.companions)
    if (count === undefined) this.#warnings.add('bad_companions', { row })
    return count ?? 0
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

import { Parser } from 'htmlparser2'
import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import { refusal } from '../refusals.ts'
import { countIn, type Grid, type GridSheet } from './grid.ts'
import type { Attributes } from './xml.ts'

/** The parser slows down with each element that is left open. */
const DEEPEST = 5000
const UNSEEN = new Set(['script', 'style', 'template', 'select', 'button'])
const BREAKS = new Set(['br', 'p', 'div', 'li'])

/** One table of a page. A cell that spans rows holds for each of them. */
class HtmlTable {
  readonly #sheet: GridSheet
  readonly #spans = new Map<number, { text: string; rows: number; columns: number }>()
  #cell?: Attributes
  #text = ''
  #isInRow = false
  #filledCells = 0
  #dataRows = 0
  #hasHeadings = false

  constructor(sheet: GridSheet) {
    this.#sheet = sheet
  }

  startRow({ hidden, style = '' }: Attributes = {}): void {
    this.endRow()
    this.#isInRow = true
    this.#sheet.startRow(hidden !== undefined || /display: *none/i.test(style))
  }

  startCell(tag: string, attributes: Attributes): void {
    this.endCell()
    if (!this.#isInRow) this.startRow()
    for (let span; (span = this.#spans.get(this.#sheet.column));) this.#repeat(span)
    this.#cell = attributes
    this.#hasHeadings ||= tag === 'th'
  }

  add(text: string): void {
    if (this.#cell) this.#text += text
  }

  endCell(): void {
    if (!this.#cell) return
    const text = this.#text.replace(/[ \t\r\n]+/g, ' ').trim()
    const [rows, columns] = [countIn(this.#cell.rowspan) - 1, countIn(this.#cell.colspan)]
    const { column } = this.#sheet
    if (rows > 0 && column < IMPORT_LIMITS.columns) this.#spans.set(column, { text, rows, columns })
    this.#put(text, columns)
    this.#cell = undefined
    this.#text = ''
    if (text) this.#filledCells++
  }

  endRow(): void {
    this.endCell()
    if (!this.#isInRow) return
    for (const [column, span] of [...this.#spans].sort(([a], [b]) => a - b)) {
      if (column < this.#sheet.column) continue
      this.#sheet.column = column
      this.#repeat(span)
    }
    this.#sheet.endRow()
    if (this.#filledCells > (this.#hasHeadings ? 0 : 1)) this.#dataRows++
    this.#filledCells = 0
    this.#isInRow = false
  }

  end(): void {
    this.endRow()
    // Pages are laid out with tables too. Those are passed over like hidden sheets.
    this.#sheet.hidden = this.#dataRows < (this.#hasHeadings ? 1 : 2)
    this.#sheet.isEnded = true
  }

  #repeat(span: { text: string; rows: number; columns: number }): void {
    if (--span.rows === 0) this.#spans.delete(this.#sheet.column)
    this.#put(span.text, span.columns)
  }

  #put(text: string, columns: number): void {
    this.#sheet.addCell(text)
    this.#sheet.column += columns - 1
  }
}

/** Reads each table of a page as a sheet. Nothing in the page is run or fetched. */
export function* readHtml(pieces: Iterable<string>, grid: Grid): Generator<void> {
  const tables: HtmlTable[] = []
  let [depth, unseen] = [0, 0]
  const parser = new Parser({
    onopentag(tag, attributes: Attributes) {
      const table = tables.at(-1)
      if (++depth > DEEPEST) throw refusal('too_much_text')
      if (tag === 'input' && attributes.type?.toLowerCase() === 'password')
        throw refusal('not_a_list', 'a page that asks for a password')
      if (UNSEEN.has(tag)) unseen++
      else if (tag === 'table') tables.push(new HtmlTable(grid.addSheet(`${grid.sheets.length + 1}`, false)))
      else if (tag === 'tr') table?.startRow(attributes)
      else if (tag === 'td' || tag === 'th') table?.startCell(tag, attributes)
      else if (BREAKS.has(tag)) table?.add(' ')
    },
    ontext: (text) => unseen === 0 && tables.at(-1)?.add(text),
    onclosetag(tag) {
      depth--
      if (UNSEEN.has(tag)) unseen--
      else if (tag === 'table') tables.pop()?.end()
      else if (tag === 'tr') tables.at(-1)?.endRow()
      else if (tag === 'td' || tag === 'th') tables.at(-1)?.endCell()
    },
  })
  for (const piece of pieces) yield parser.write(piece)
  // The parser would close the table itself, and half a download would pass for the whole list.
  if (tables.length > 0) throw refusal('damaged_workbook')
}

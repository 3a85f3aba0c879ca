import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import { refusal } from '../refusals.ts'
import { addRow, isFilled, type Row, type Sheet } from './table.ts'

const MAX_SHEETS = 5000

/** Reads a document from its start into a grid, and pauses after each piece. */
export type ReadInSteps = (grid: Grid) => Generator<void> | AsyncGenerator<void>

/** A document's count of repeats or spans, or a position. */
export const countIn = (text?: string): number => Math.max(1, Number.parseInt(text ?? '') || 1)

/** One sheet as it is being read. It keeps no rows unless it is the one that is wanted. */
export class GridSheet {
  readonly name: string
  hidden: boolean
  isEnded = false
  /** Of the next cell, from 0. */
  column = 0
  readonly #rows?: Row[]
  #row: Row = { number: 0, cells: [] }

  constructor(name: string, hidden: boolean, rows?: Row[]) {
    this.name = name
    this.hidden = hidden
    this.#rows = rows
  }

  startRow(hidden: boolean, number = this.#row.number + 1): void {
    this.#row = { number, cells: [], hidden }
    this.column = 0
  }

  addCell(text: string, repeats = 1): void {
    const { number, cells } = this.#row
    const first = this.column
    this.column += repeats
    if (!this.#rows || !isFilled(text)) return
    if (this.column > IMPORT_LIMITS.columns) throw refusal('too_many_columns', number)
    while (cells.length < this.column) cells.push('')
    cells.fill(text, first, this.column)
  }

  endRow(repeats = 1): void {
    const row = this.#row
    this.#row = { number: row.number + repeats - 1, cells: [] }
    // A sheet often ends with one empty row, repeated a million times.
    if (!this.#rows || row.cells.length === 0) return
    if (this.#rows.length + repeats > IMPORT_LIMITS.rows) throw refusal('too_many_rows')
    for (let turn = 0; turn < repeats; turn++) addRow(this.#rows, { ...row, number: row.number + turn })
  }
}

/** Gathers the sheets of a document that holds them all in one stream. */
export class Grid {
  readonly sheets: GridSheet[] = []
  readonly rows: Row[] = []
  readonly #wanted?: number

  constructor(wanted?: number) {
    this.#wanted = wanted
  }

  addSheet(name: string, hidden: boolean): GridSheet {
    const sheet = new GridSheet(name, hidden, this.sheets.length === this.#wanted ? this.rows : undefined)
    if (this.sheets.push(sheet) > MAX_SHEETS) throw refusal('too_much_text')
    return sheet
  }
}

async function* batchesOf(read: ReadInSteps, grid: Grid, index?: number): AsyncGenerator<Row[]> {
  const steps = read(grid)
  try {
    while (!grid.sheets[index ?? -1]?.isEnded && !(await steps.next()).done) yield grid.rows.splice(0)
  } finally {
    await steps.return(undefined)
  }
}

/** Reads the document once to its end, which finds its sheets and any damage. A sheet's rows are read on demand. */
export async function readSheets(read: ReadInSteps): Promise<Sheet[]> {
  const grid = new Grid()
  const batches = batchesOf(read, grid)
  while (!(await batches.next()).done);
  if (grid.sheets.every(({ hidden }) => hidden))
    throw refusal('not_a_list', 'a web page or document without a table')
  return grid.sheets.map(({ name, hidden }, index) => ({
    name,
    hidden,
    rows: () => batchesOf(read, new Grid(index), index),
  }))
}

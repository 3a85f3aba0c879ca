import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import type { Layout } from '../../../shared/guest-lists/imports.ts'
import { refusal } from '../refusals.ts'

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number
  cells: string[]
  hidden?: boolean
}

/** One way to see a file as rows: a workbook's sheet, or text cut at one separator. */
export interface Table {
  about: Pick<Layout, 'encoding' | 'separator' | 'sheet' | 'sheets'>
  /** Yields the rows that are not empty, in batches. Each call starts from the first row. */
  rows(): AsyncGenerator<Row[]> | Generator<Row[]>
}

export interface Sheet {
  name: string
  hidden: boolean
  rows: Table['rows']
}

export const HEAD_ROWS = 100
const MAX_SHEETS = 50
/** A spreadsheet cannot have more rows than this, empty ones included. */
const LAST_ROW = 2 ** 20

export function isFilled(cell: string): boolean {
  return cell.trim() !== ''
}

/** Adds a row unless it is empty, and refuses one that is past a limit. */
export function addRow(rows: Row[], row: Row): void {
  if (row.number > LAST_ROW) throw refusal('too_many_rows')
  const last = row.cells.findLastIndex(isFilled)
  if (last < 0) return
  if (last >= IMPORT_LIMITS.columns) throw refusal('too_many_columns', row.number)
  if (row.cells.some((cell) => cell.length > IMPORT_LIMITS.cellLength))
    throw refusal('cell_too_long', row.number)
  row.cells.length = last + 1
  rows.push(row)
}

/** A table for each visible sheet, or for the one that is asked for. */
export function sheetTables(sheets: Sheet[], wanted?: string, encoding?: string): Table[] {
  const offered = sheets.filter(({ name, hidden }) => !hidden || name === wanted).slice(0, MAX_SHEETS)
  if (offered.length === 0) throw refusal('damaged_workbook')
  const chosen = offered.filter(({ name }) => wanted === undefined || name === wanted)
  if (chosen.length === 0) throw refusal('unknown_sheet', wanted)
  return chosen.map(({ name, rows }) => ({
    about: { ...(encoding && { encoding }), sheet: name, sheets: offered.map((sheet) => sheet.name) },
    rows,
  }))
}

export async function headOf(table: Table): Promise<Row[]> {
  const head: Row[] = []
  for await (const rows of table.rows()) {
    head.push(...rows.slice(0, HEAD_ROWS - head.length))
    if (head.length === HEAD_ROWS) break
  }
  return head
}

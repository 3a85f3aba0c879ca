import { type Cell, readXls, type Workbook } from 'xls-reader'
import { refusal } from '../refusals.ts'
import { numberText } from './numbers.ts'
import { addRow, HEAD_ROWS, type Row, sheetTables, type Table } from './table.ts'

function textOf(cell: Cell): string {
  if (typeof cell === 'number') return numberText(String(cell))
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE'
  if (!(cell instanceof Date)) return cell?.toString() ?? ''
  // A workbook's dates have no time zone, and its times are fractions that can fall just short of a second.
  const written = new Date(Math.round(cell.getTime() / 1000) * 1000).toJSON() as string | null
  return written?.replace(/^1899-12-30T|(T00:00)?(:00)?\.000Z$/g, '').replace('T', ' ') ?? ''
}

function* batchesOf(cells: readonly (readonly Cell[])[]): Generator<Row[]> {
  const rows: Row[] = []
  for (const [index, row] of cells.entries()) {
    addRow(rows, { number: index + 1, cells: row.map(textOf) })
    if (rows.length === HEAD_ROWS) yield rows.splice(0)
  }
  yield rows
}

function read(bytes: Buffer): Workbook {
  try {
    return readXls(bytes)
  } catch {
    throw refusal('old_workbook')
  }
}

/** The sheets of an .xls file of Excel 97 to 2003. It is read whole, within the thread's memory. */
export function openOldWorkbook(bytes: Buffer, wanted?: string): Table[] {
  const sheets = read(bytes).sheets.map(({ name, visibility, rows }) => ({
    name,
    hidden: visibility !== 'visible',
    rows: () => batchesOf(rows),
  }))
  return sheetTables(sheets, wanted)
}

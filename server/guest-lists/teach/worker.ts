import { partsOf } from '../../../shared/codes/wrapping.ts'
import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import type { ImportOptions } from '../../../shared/guest-lists/imports.ts'
import type { Lesson } from '../../../shared/guest-lists/wrappings.ts'
import { serveJobs } from '../../base/workers.ts'
import { openTables } from '../file/open.ts'
import type { Row, Table } from '../file/table.ts'
import { copyOf, oneLine, shown } from '../list/cells.ts'
import { chooseTable } from '../list/choose-table.ts'
import { layOut } from '../list/layout.ts'
import { refusal } from '../refusals.ts'
import { Warnings } from '../warnings.ts'
import { looksRandom } from './guessing.ts'
import { holdsPart, learn, type Sheet } from './learn.ts'

export interface Job {
  bytes: Uint8Array<ArrayBuffer>
  options: ImportOptions
  /** The readings of one scan, likeliest first. */
  codes: string[]
}

const MAX_COLUMNS = 24

async function* rowsUnder(table: Table, headerRow: number): AsyncGenerator<Row> {
  let count = 0
  for await (const rows of table.rows()) {
    if ((count += rows.length) > IMPORT_LIMITS.rows + headerRow) throw refusal('too_many_rows')
    yield* rows.filter(({ number }) => number > headerRow)
  }
}

/** A spreadsheet adds `.0` to a number, and the import takes it off. */
const valueOf = (cell?: string): string => shown(cell).replace(/^(\d+)\.0$/, '$1')

/** Only columns that the scan may hold, or that may be a secret, are kept in memory. */
async function columnsToKeep(rows: AsyncGenerator<Row>, codes: string[]): Promise<number[]> {
  const parts = codes.flatMap(partsOf)
  const weights = new Map<number, number>()
  for await (const { cells } of rows) {
    for (const [column, value] of cells.map(valueOf).entries()) {
      const known = weights.get(column) ?? 0
      if (value.length >= known && holdsPart(parts, value)) weights.set(column, value.length + 1)
      else if (known === 0 && looksRandom(value)) weights.set(column, 1)
    }
  }
  const heaviest = [...weights].sort(([, a], [, b]) => b - a).slice(0, MAX_COLUMNS)
  return heaviest.map(([column]) => column).sort((a, b) => a - b)
}

async function findTicket({ bytes, options, codes }: Job): Promise<Lesson> {
  const warnings = new Warnings()
  const tables = await openTables(Buffer.from(bytes.buffer, 0, bytes.length), options, warnings)
  const chosen = await chooseTable(tables, warnings)
  const { headerRow, mapping } = layOut(chosen, options, warnings).layout
  const kept = await columnsToKeep(rowsUnder(chosen.table, headerRow), codes)
  const sheet: Sheet = { rows: [], columns: kept.map((column) => ({ column, cells: [] })) }
  for await (const { number, cells } of rowsUnder(chosen.table, headerRow)) {
    const filled = (columns: number[]): string[] => columns.flatMap((column) => oneLine(cells[column]) || [])
    const name = filled(mapping.name)[0] ?? filled([...mapping.firstName, ...mapping.lastName]).join(' ')
    sheet.rows.push({ row: number, name: copyOf(name.slice(0, 200)) })
    for (const one of sheet.columns) one.cells.push(copyOf(valueOf(cells[one.column])))
  }
  const lessons = codes.map((code) => learn(code, sheet))
  // The reading that needs no rule, or the last, is the one without a scanner's own prefix.
  const found = lessons.filter((lesson) => lesson.outcome === 'found')
  return found.find(({ wrapping }) => !wrapping) ?? found.at(-1) ?? lessons[0] ?? { outcome: 'not_found' }
}

serveJobs(findTicket)

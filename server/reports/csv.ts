import { stringify } from 'csv-stringify/sync'
import { csvText } from './cells.ts'
import { columnsOf, type Table } from './table.ts'

const ROWS_PER_CHUNK = 500

function encode(rows: string[][], bom = false): Uint8Array {
  const cells = rows.map((row) => row.map(csvText))
  return new TextEncoder().encode(stringify(cells, { bom, quoted: true, record_delimiter: 'windows' }))
}

/** The file starts with a byte order mark, because Excel needs one to read UTF-8. */
export function* csvChunks(table: Table): Generator<Uint8Array> {
  yield encode([columnsOf(table).map(([heading]) => heading)], true)
  const waiting: string[][] = []
  for (const row of table.rows) if (waiting.push(row) === ROWS_PER_CHUNK) yield encode(waiting.splice(0))
  if (waiting.length > 0) yield encode(waiting)
}

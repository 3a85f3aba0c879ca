import { Zip, ZipDeflate } from 'fflate'
import { columnsOf, type Table } from './table.ts'
import { rowXml, SHEET_END, sheetPath, sheetStart, workbookParts } from './xlsx-parts.ts'

const SHEET_ROWS = 1_048_576
const CHUNK_CHARACTERS = 256 * 1024

/** Writes a workbook as the rows come. Rows past a sheet's limit go on in another, under the same headings. */
export function* xlsxChunks(table: Table, sheetRows = SHEET_ROWS): Generator<Uint8Array> {
  const { name, rows } = table
  const columns = columnsOf(table)
  const ready: Uint8Array[] = []
  const zip = new Zip((error, chunk) => {
    if (error) throw error
    ready.push(chunk)
  })

  function addFile(path: string): (text: string, last?: boolean) => void {
    const file = new ZipDeflate(path, { level: 3 })
    zip.add(file)
    return (text, last) => file.push(Buffer.from(text), last)
  }

  let sheets = 1
  let write = addFile(`xl/${sheetPath(sheets)}`)
  let xml = sheetStart(columns)
  let filled = 1
  for (const row of rows) {
    if (filled === sheetRows) {
      write(xml + SHEET_END, true)
      write = addFile(`xl/${sheetPath(++sheets)}`)
      xml = sheetStart(columns)
      filled = 1
    }
    xml += rowXml(row, ++filled)
    if (xml.length < CHUNK_CHARACTERS) continue
    write(xml)
    xml = ''
    yield* ready.splice(0)
  }
  write(xml + SHEET_END, true)
  for (const [path, text] of Object.entries(workbookParts(name, sheets))) addFile(path)(text, true)
  zip.end()
  yield* ready
}

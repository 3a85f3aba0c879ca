import { decode } from './encoding.ts'
import { readSheets, type ReadInSteps } from './grid.ts'
import { openDocumentReader } from './open-document.ts'
import { sheetTables, type Table } from './table.ts'
import { readXml } from './xml.ts'
import { xmlWorkbookReader } from './xml-workbook.ts'

/** XML allows nothing before its declaration, but exports often begin with an empty line. */
function* trimmed(pieces: Iterable<string>): Generator<string> {
  let isFirst = true
  for (const piece of pieces) {
    yield isFirst ? piece.trimStart() : piece
    isFirst = false
  }
}

async function readerFor(text: () => Iterable<string>): Promise<ReadInSteps> {
  const [start = ''] = text()
  const root = /<([\w:-]+)/.exec(start)?.[1] ?? ''
  if (/(^|:)Workbook$/.test(root)) return (grid) => readXml(text(), xmlWorkbookReader(grid))
  if (root === 'office:document') return (grid) => readXml(text(), openDocumentReader(grid))
  const { readHtml } = await import('./html.ts')
  return (grid) => readHtml(text(), grid)
}

/** The sheets of a workbook in XML, or the tables of a web page. */
export async function openMarkup(bytes: Buffer, encoding: string, wanted?: string): Promise<Table[]> {
  const read = await readerFor(() => trimmed(decode(bytes, encoding)))
  return sheetTables(await readSheets(read), wanted, encoding)
}

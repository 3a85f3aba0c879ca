import { pipeline, Readable } from 'node:stream'
import { CsvError, parse, type Parser } from 'csv-parse'
import { SEPARATORS, type Separator } from '../../../shared/guest-lists/formats.ts'
import type { ImportOptions } from '../../../shared/guest-lists/imports.ts'
import { refusal } from '../refusals.ts'
import type { Warnings } from '../warnings.ts'
import { decode, encodingOf } from './encoding.ts'
import { addRow, HEAD_ROWS, type Row, type Table } from './table.ts'

/** Excel obeys this line and does not show it, so it has no row number. */
const SEPARATOR_LINE = /^\ufeff*"?sep=([^\r\n])"?[,;\t ]*(\r\n|\r|\n)/i
const MARKUP =
  /^\s*<(\?xml|!|(html|head|meta|link|title|style|script|body|form|div|center|h\d|p|br|table|workbook)[\s/>])/i
const MAX_ROW_LENGTH = 2 ** 20
const NAMES = Object.keys(SEPARATORS) as Separator[]

function refuseOtherKinds(start: string): void {
  const controls = start.replace(/\0+$/, '').match(/[^\P{Cc}\s\x80-\x9f]/gu)?.length ?? 0
  if (controls > 1 + start.length / 100)
    throw refusal('not_a_list', 'a picture or other binary file (or UTF-16 with no byte-order mark)')
  if (/^\s*(\{\s*["}]|\[\s*[{[\]])/.test(start)) throw refusal('not_a_list', 'JSON')
  if (start.startsWith('{\\rtf')) throw refusal('not_a_list', 'a text document')
}

function* withoutStart(pieces: Iterable<string>, length: number): Generator<string> {
  for (const piece of pieces) {
    yield piece.slice(length)
    length = 0
  }
}

interface ParserCore {
  state: { record: string[]; expectedRecordLength: number }
  __onRecord(push: unknown): unknown
}

/** Even when relaxed, the parser builds an error for each row that differs in length from the first, such as a title. */
function expectAnyLength(parser: Parser): void {
  const { api } = parser as unknown as { api: ParserCore }
  const onRecord = api.__onRecord.bind(api)
  // A getter on the state would also work, but it makes the parser three times slower in V8.
  api.__onRecord = (push) => {
    api.state.expectedRecordLength = api.state.record.length
    return onRecord(push)
  }
}

async function* readRows(text: Iterable<string>, delimiter: string): AsyncGenerator<Row[]> {
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    max_record_size: MAX_ROW_LENGTH,
  })
  expectAnyLength(parser)
  // The parser's own error ends the loop below.
  pipeline(Readable.from(text, { highWaterMark: 1 }), parser, () => undefined)
  let number = 0
  let rows: Row[] = []
  try {
    for await (const cells of parser) {
      addRow(rows, { number: ++number, cells: cells as string[] })
      if (rows.length < HEAD_ROWS) continue
      yield rows
      rows = []
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw refusal(
      error.code === 'CSV_MAX_RECORD_SIZE' ? 'cell_too_long' : 'unclosed_quote',
      parser.info.records + 1,
    )
  }
  yield rows
}

/** A table for each separator that the text could have, unless it is HTML or XML. */
export async function openText(bytes: Buffer, options: ImportOptions, warnings: Warnings): Promise<Table[]> {
  const encoding = encodingOf(bytes, options.encoding, warnings)
  const [start = ''] = decode(bytes, encoding)
  refuseOtherKinds(start)
  if (MARKUP.test(start)) return (await import('./markup.ts')).openMarkup(bytes, encoding, options.sheet)
  const [skipped, declared] = SEPARATOR_LINE.exec(start) ?? /^\ufeff*/.exec(start) ?? ['']
  const given = options.separator ? SEPARATORS[options.separator] : declared
  const present = Object.values(SEPARATORS).filter((mark) => mark === SEPARATORS.none || start.includes(mark))
  return (given ? [given] : present).map((delimiter) => ({
    about: { encoding, separator: NAMES.find((name) => SEPARATORS[name] === delimiter) },
    rows: () => readRows(withoutStart(decode(bytes, encoding), skipped.length), delimiter),
  }))
}

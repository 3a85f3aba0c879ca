import { IMPORT_LIMITS } from '../../shared/guest-lists/formats.ts'
import { ApiError } from '../base/errors.ts'

const { fileBytes, unpackedBytes, rows, columns, cellLength } = IMPORT_LIMITS
const count = (value: number): string => value.toLocaleString('en')
const SAVE_AGAIN = 'Save the list as XLSX or CSV.'

const REFUSALS = {
  empty_file: [400, () => 'The file is empty.'],
  unknown_encoding: [
    400,
    (name) => `There is no encoding "${name}". Try utf-8, utf-16le, windows-1252 or macintosh.`,
  ],
  unknown_column: [400, (name) => `The file has no column "${name}".`],
  unknown_sheet: [400, (name) => `The workbook has no sheet "${name}".`],
  unknown_header_row: [400, (row) => `Row ${row} is empty or too far down to be the header.`],
  file_too_large: [
    413,
    () => `The file is over ${fileBytes / 2 ** 20} MiB. Split the list, or remove columns.`,
  ],
  unpacks_too_large: [
    413,
    () => `The workbook unpacks to over ${unpackedBytes / 2 ** 20} MiB. Save the list as CSV.`,
  ],
  too_many_rows: [413, () => `The list has over ${count(rows)} rows. Split it.`],
  too_many_columns: [413, (row) => `Row ${row} has over ${count(columns)} columns.`],
  cell_too_long: [
    413,
    (row) => `Row ${row} has a cell of over ${count(cellLength)} characters, or an unclosed quotation mark.`,
  ],
  too_much_text: [413, () => 'The list holds more text than an import may keep in memory. Split it.'],
  old_workbook: [
    422,
    () => `This Excel workbook is from before 1997, damaged, or has a password. ${SAVE_AGAIN}`,
  ],
  pdf_file: [422, () => 'This is a PDF, which has no columns to read. Export the list as XLSX or CSV.'],
  not_a_list: [422, (kind) => `This is ${kind}, not a guest list that can be read. ${SAVE_AGAIN}`],
  damaged_workbook: [422, () => 'The workbook is damaged or incomplete. Download or save it again.'],
  unclosed_quote: [
    422,
    (row) => `A quotation mark in row ${row} is never closed, so the rows after it cannot be told apart.`,
  ],
  no_name_column: [
    422,
    (seen) => `No column of names was found among: ${seen}. Head it "Name", or say which it is.`,
  ],
} satisfies Record<string, [number, (detail: string) => string]>

/** Why a whole file is turned down. */
export function refusal(code: keyof typeof REFUSALS, detail: string | number = ''): ApiError {
  const [status, describe] = REFUSALS[code]
  return new ApiError(status, code, describe(String(detail)))
}

import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import type { ImportOptions } from '../../../shared/guest-lists/imports.ts'
import { refusal } from '../refusals.ts'
import type { Warnings } from '../warnings.ts'
import type { Table } from './table.ts'

const WHITESPACE = new Set(Buffer.from(' \t\r\n'))

/** Lists the ways to read a file, likeliest first. The bytes decide its kind, because Meetup's .xls, for one, is text. */
export async function openTables(
  bytes: Buffer,
  options: ImportOptions,
  warnings: Warnings,
): Promise<Table[]> {
  if (bytes.every((byte) => WHITESPACE.has(byte))) throw refusal('empty_file')
  if (bytes.length > IMPORT_LIMITS.fileBytes) throw refusal('file_too_large')
  const start = bytes.toString('latin1', 0, 8)
  if (start.startsWith('%PDF-')) throw refusal('pdf_file')
  if (start.startsWith('\xd0\xcf\x11\xe0'))
    return (await import('./old-workbook.ts')).openOldWorkbook(bytes, options.sheet)
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) {
    return (await import('./workbook.ts')).openWorkbook(bytes, options.sheet)
  }
  return (await import('./delimited.ts')).openText(bytes, options, warnings)
}

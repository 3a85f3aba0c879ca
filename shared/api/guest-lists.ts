import { z } from 'zod'
import { LastImport, Undone } from '../guest-lists/changes.ts'
import { IMPORT_LIMITS } from '../guest-lists/formats.ts'
import { ImportProgress, ImportQuery, ImportReport } from '../guest-lists/imports.ts'
import { bytes, routes, streamed } from './route.ts'

const { fileBytes, rows, columns } = IMPORT_LIMITS

/** Why a list's file is not read, whether it holds guests or members. */
export const UNREADABLE_FILE = [
  'file_too_large',
  'unpacks_too_large',
  'too_many_rows',
  'too_many_columns',
  'cell_too_long',
  'too_much_text',
  'old_workbook',
  'pdf_file',
  'not_a_list',
  'damaged_workbook',
  'unclosed_quote',
] as const

export const guestListsApi = routes('Guest lists', {
  'POST /v1/events/:id/imports': {
    summary: 'Preview or import a guest list',
    description:
      `The body is a CSV, TSV, XLSX, XLS, ODS or HTML file of at most ${fileBytes / 2 ** 20} MiB, ${rows} rows and ${columns} columns. ` +
      'All of it is imported, or nothing. A guest is known by barcode, or else by name and e-mail address, ' +
      'so importing again updates guests and keeps those whom the list omits. Only what has changed since the last import is taken, and ' +
      'columns that were chosen for such a file before are remembered. Other columns become fields, and an empty ' +
      'cell takes no field away. With `list`, only passes that exist for that list alone are changed or cancelled.',
    needs: 'guests:manage',
    // The importer writes the audit entry in the transaction that commits the import.
    audit: false,
    query: ImportQuery,
    body: bytes('application/octet-stream'),
    answer: streamed(ImportReport),
    errors: [
      'empty_file',
      'unknown_encoding',
      'unknown_column',
      'unknown_sheet',
      'unknown_header_row',
      ...UNREADABLE_FILE,
      'no_name_column',
      'list_full',
      'import_busy',
      'import_interrupted',
      'stopping',
    ],
  },
  'GET /v1/events/:id/imports/last': {
    summary: "Read the event's last import of a file that changed anything",
    needs: 'guests:manage',
    answer: z.object({ last: LastImport.optional() }),
  },
  'DELETE /v1/events/:id/imports/:importId': {
    summary: "Undo the event's last import",
    description:
      'Passes that it made are put on hold, and those that it changed are as before. Guests who have entered since ' +
      'stay as they are, and so does whatever has been changed again. A repeat gets the same answer.',
    needs: 'guests:manage',
    // The importer writes the audit entry in the transaction that commits it.
    audit: false,
    answer: Undone,
    errors: ['nothing_to_undo', 'import_interrupted', 'stopping'],
  },
  'GET /v1/events/:id/imports/progress': {
    summary: "Read how far the event's import is",
    needs: 'guests:manage',
    answer: ImportProgress,
  },
})

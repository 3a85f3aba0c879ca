import { z } from 'zod'
import { ListName } from '../passes/extras.ts'
import { ImportChanges } from './changes.ts'
import { FIELDS, type Separator, SEPARATORS, type Source, SOURCE_NAMES } from './formats.ts'

const text = z.string().min(1).max(200).optional()
const count = z.coerce.number().int().min(0).optional()
/** A bare `?dryRun` means yes, because a preview must never turn into an import. */
const flag = z.stringbool({ truthy: ['true', '1', 'yes', ''], falsy: ['false', '0', 'no'] }).optional()
const columns = text.describe('Its column: a header, numbers from 1 such as `3,1`, or `none`.')
const statusValues = z.string().min(1).max(4000).optional()
const separator = z.enum(Object.keys(SEPARATORS) as Separator[])

/** Corrections to what is detected. It is strict, so that a misspelt option is refused and not passed over. */
export const ImportOptions = z.strictObject({
  name: columns,
  firstName: columns,
  lastName: columns,
  email: columns,
  tier: columns,
  barcode: columns,
  status: columns,
  companions: columns,
  order: columns,
  quantity: columns,
  buyer: columns,
  joinBarcode: flag.describe(
    'Joins the columns of `barcode` with `-`, in place of taking the first that is filled.',
  ),
  getsIn: statusValues.describe(
    'Values whose rows get in, one a line, as `COLUMN=VALUE`. The column is a header or a number from 1.',
  ),
  staysOut: statusValues.describe('Values whose rows do not get in, written as for `getsIn`.'),
  omit: z
    .string()
    .min(1)
    .max(4000)
    .optional()
    .describe('Columns that are not to become fields: a header, or numbers from 1 such as `4,7`.'),
  list: ListName.optional().describe(
    'Puts the guests on this list. Those who have a pass for another reason only join it.',
  ),
  encoding: text.describe('Such as `utf-8`, `utf-16le`, `windows-1250` or `macintosh`.'),
  separator: separator.optional(),
  sheet: text.describe("The name of the workbook's sheet."),
  headerRow: count.describe('Counted from 1, or 0 if there is no header.'),
  details: flag.describe('Adds `layout`. A preview then comes even if no column of names was found.'),
  limit: count.describe('Lists only this many guests in the answer. All are imported.'),
})
export type ImportOptions = z.infer<typeof ImportOptions>

export const ImportQuery = ImportOptions.extend({ dryRun: flag.describe('Only says what would happen.') })

const Exclusion = z.enum(['cancelled', 'refunded', 'unapproved', 'unpaid', 'not_coming'])
export type Exclusion = z.infer<typeof Exclusion>

const SkippedRow = z.object({
  row: z.number().describe('As a spreadsheet numbers it.'),
  code: z.enum([
    ...Exclusion.options,
    'unknown_status',
    'no_name',
    'rounded_barcode',
    'bad_barcode',
    'duplicate_barcode',
    'too_long',
    'shifted_cells',
    'not_a_guest',
  ]),
  reason: z.string(),
  name: z.string().optional(),
  detail: z.string().optional().describe('The cell or row that the reason speaks of.'),
})
export type SkippedRow = z.infer<typeof SkippedRow>
export type SkipCode = SkippedRow['code']

const ImportWarning = z.object({
  code: z.enum([
    'encoding_guessed',
    'damaged_text',
    'other_sheets',
    'hidden_rows',
    'merged_rows',
    'extra_cells',
    'no_header',
    'no_name_column',
    'guessed_column',
    'ambiguous_column',
    'luma_codes',
    'meetup_codes',
    'no_barcodes',
    'no_status',
    'odd_status',
    'blank_status',
    'conflicting_status',
    'bad_email',
    'nameless',
    'maybe_rounded',
    'restored_numbers',
    'lost_zeros',
    'shared_key',
    'identical_rows',
    'companions',
    'bad_companions',
    'matched_by_name',
    'second_ticket',
    'set_by_staff',
    'reissued',
    'secret_cells',
    'long_field',
    'too_many_fields',
    'joined_list',
    'read_by_content',
    'maybe_status',
    'guessable_codes',
    'places',
    'bad_quantity',
  ]),
  message: z.string(),
  detail: z.string().optional(),
  rows: z.array(z.number()).optional().describe('The first of the rows that it is about.'),
  count: z.number().optional().describe('How many rows it is about.'),
})
export type ImportWarning = z.infer<typeof ImportWarning>
export type WarningCode = ImportWarning['code']

const ListedGuest = z.object({
  name: z.string(),
  email: z.string().optional(),
  tier: z.string().optional(),
  barcode: z.string().optional(),
  companions: z.number().optional().describe('Each gets a pass, named like "Ada King +1".'),
  order: z.string().optional(),
  fields: z
    .record(z.string(), z.string())
    .describe('Every other cell that is filled, under its header. Barcodes and other secrets are left out.'),
})
export type ListedGuest = z.infer<typeof ListedGuest>

const Column = z.object({
  header: z.string(),
  example: z.string(),
  label: z.string().optional().describe("Its field's label, for a column that the mapping leaves over."),
  use: z.enum(['field', 'omitted', 'secret']).optional().describe('What becomes of such a column.'),
})
export type Column = z.infer<typeof Column>

const StatusColumn = z.object({
  column: z.number().describe('Counted from 0.'),
  values: z.array(
    z.object({
      value: z
        .string()
        .describe('`*` stands for dates, amounts and all values not listed. A refund is `100%` or `<100%`.'),
      count: z.number(),
      getsIn: z.boolean(),
      unsure: z.boolean().describe('Whether a person should decide.'),
    }),
  ),
})
export type StatusColumn = z.infer<typeof StatusColumn>

const Layout = z.object({
  encoding: z.string().optional(),
  separator: separator.optional(),
  sheet: z.string().optional(),
  sheets: z.array(z.string()).optional(),
  headerRow: z.number(),
  columns: z.array(Column),
  mapping: z
    .record(z.enum(FIELDS), z.array(z.number()))
    .describe('The columns of each field, counted from 0, best first.'),
  statuses: z.array(StatusColumn).optional().describe('Each column that may say who is not coming.'),
})
export type Layout = z.infer<typeof Layout>
export type Mapping = Layout['mapping']

/** What becomes of the event's passes. */
const PassChanges = z.object({
  new: z.number(),
  updated: z.number(),
  unchanged: z.number(),
  cancelled: z.number(),
})
export type PassChanges = z.infer<typeof PassChanges>

const ListRoom = z.object({
  name: z.string(),
  quota: z.number().optional(),
  guests: z
    .number()
    .describe('Its valid passes after the import. Past the quota, only a preview is answered.'),
  fits: z.boolean(),
})
export type ListRoom = z.infer<typeof ListRoom>

export const ImportReport = z.object({
  guests: z.array(ListedGuest),
  skipped: z.array(SkippedRow),
  warnings: z.array(ImportWarning),
  source: z
    .enum(Object.keys(SOURCE_NAMES) as Source[])
    .optional()
    .describe('The ticket shop that exported it.'),
  counts: PassChanges.extend({ guests: z.number(), skipped: z.number() }),
  list: ListRoom.optional(),
  changes: ImportChanges.optional().describe('With `details`: who changes, and who is missing.'),
  layout: Layout.optional().describe('How the file was read.'),
})
export type ImportReport = z.infer<typeof ImportReport>

export const ImportProgress = z.object({
  phase: z.enum(['idle', 'reading', 'saving']),
  done: z.number().describe('Passes saved so far.'),
  total: z.number().describe('Passes that change.'),
})
export type ImportProgress = z.infer<typeof ImportProgress>

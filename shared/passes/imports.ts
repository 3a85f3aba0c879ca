import type { Guest } from './passes.ts'

const MIB = 2 ** 20

export const IMPORT_LIMITS = {
  fileBytes: 64 * MIB,
  unpackedBytes: 256 * MIB,
  rows: 200_000,
  columns: 1000,
  cellLength: 32_767,
  companions: 20,
}

export const FIELDS = [
  'name',
  'firstName',
  'lastName',
  'email',
  'tier',
  'barcode',
  'status',
  'companions',
] as const
export type Field = (typeof FIELDS)[number]

/** The columns of each field, counted from 0, best first. */
export type Mapping = Record<Field, number[]>

export const SOURCE_NAMES = {
  eventbrite: 'Eventbrite',
  luma: 'Luma',
  pretix: 'pretix',
  hievents: 'Hi.Events',
  tito: 'Tito',
  meetup: 'Meetup',
}
export type Source = keyof typeof SOURCE_NAMES

export const SEPARATORS = { tab: '\t', semicolon: ';', comma: ',', pipe: '|', none: '\0' }
export type Separator = keyof typeof SEPARATORS

/** Corrections to what is detected. A field names its columns by header, or by number from 1 (`3,1`), or is `none`. */
export interface ImportOptions extends Partial<Record<Field, string>> {
  encoding?: string
  separator?: Separator
  sheet?: string
  /** 0 if there is no header. */
  headerRow?: number
  /** Adds `layout` to the report. A preview then comes even if no column of names was found. */
  details?: boolean
  /** Lists only the first guests. */
  limit?: number
}

export type Exclusion = 'cancelled' | 'refunded' | 'unapproved' | 'unpaid' | 'not_coming'

export type SkipCode =
  | Exclusion
  | 'unknown_status'
  | 'no_name'
  | 'rounded_barcode'
  | 'bad_barcode'
  | 'duplicate_barcode'
  | 'too_long'
  | 'shifted_cells'
  | 'not_a_guest'

export interface SkippedRow {
  /** As a spreadsheet numbers it. */
  row: number
  code: SkipCode
  reason: string
  name?: string
  /** The cell or row that the reason speaks of. */
  detail?: string
}

export type WarningCode =
  | 'encoding_guessed'
  | 'damaged_text'
  | 'other_sheets'
  | 'hidden_rows'
  | 'merged_rows'
  | 'extra_cells'
  | 'no_header'
  | 'no_name_column'
  | 'guessed_column'
  | 'ambiguous_column'
  | 'luma_codes'
  | 'meetup_codes'
  | 'no_barcodes'
  | 'no_status'
  | 'odd_status'
  | 'blank_status'
  | 'conflicting_status'
  | 'bad_email'
  | 'nameless'
  | 'maybe_rounded'
  | 'shared_key'
  | 'identical_rows'
  | 'companions'
  | 'bad_companions'
  | 'matched_by_name'
  | 'second_ticket'
  | 'set_by_staff'
  | 'reissued'

export interface ImportWarning {
  code: WarningCode
  message: string
  detail?: string
  /** The first of the rows that it is about, and how many there are in all. */
  rows?: number[]
  count?: number
}

export interface ListedGuest extends Guest {
  /** Each gets a pass of their own. */
  companions?: number
}

/** How the file was read. */
export interface Layout {
  encoding?: string
  separator?: Separator
  sheet?: string
  sheets?: string[]
  headerRow: number
  columns: { header: string; example: string }[]
  mapping: Mapping
}

/** What becomes of the event's passes. */
export interface PassChanges {
  new: number
  updated: number
  unchanged: number
  cancelled: number
}

export interface ImportReport {
  guests: ListedGuest[]
  skipped: SkippedRow[]
  warnings: ImportWarning[]
  source?: Source
  counts: PassChanges & { guests: number; skipped: number }
  layout?: Layout
}

export interface ImportProgress {
  phase: 'idle' | 'reading' | 'saving'
  /** Passes saved, of all that change. */
  done: number
  total: number
}

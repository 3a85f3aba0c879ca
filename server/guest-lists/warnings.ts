import { IMPORT_LIMITS } from '../../shared/guest-lists/formats.ts'
import type { ImportWarning, WarningCode } from '../../shared/guest-lists/imports.ts'
import { FIELD_LIMITS } from '../../shared/passes/fields.ts'

const MAX_ROWS = 10
const MAX_DETAILS = 5

const TEXTS: Record<WarningCode, (detail: string) => string> = {
  encoding_guessed: (name) =>
    `The file does not name its encoding and was read as ${name}. If accents look wrong, choose another.`,
  damaged_text: () =>
    'Some letters look damaged. Choose another encoding, or export the list again as UTF-8.',
  other_sheets: (names) => `Only one sheet is read. These were left out: ${names}.`,
  hidden_rows: () => 'Rows that are hidden or filtered out in the workbook are read too.',
  merged_rows: () => 'A stray quotation mark may have joined several rows into one, and hidden their guests.',
  extra_cells: () => 'Some rows have more cells than the header. The extra cells were left out.',
  no_header: () => 'No known header was found, so the columns were guessed from what they hold. Check them.',
  no_name_column: () => 'No column of names was found. Say which it is.',
  guessed_column: (header) => `Going by what they hold, these columns were taken for barcodes: ${header}.`,
  ambiguous_column: (headers) => `Several columns could mean the same, and the first was taken: ${headers}.`,
  luma_codes: () =>
    "Luma's export holds a ticket key, and the code on a guest's own ticket can hold another. If a scan finds nobody, search by name.",
  meetup_codes: () => "Meetup's export has no ticket codes. Check guests in by name, or give them passes.",
  no_barcodes: () =>
    'The list has no barcodes, so tickets from elsewhere will not scan. Check guests in by name, or give them passes.',
  no_status: () => 'This export does not say who has cancelled, so everyone in it gets in.',
  odd_status: (values) => `These statuses are not known, and their guests get in: ${values}.`,
  blank_status: () => 'Guests with an empty status get in.',
  conflicting_status: () => 'A barcode is both cancelled and valid in this file. It gets in.',
  bad_email: () => 'Some e-mail addresses are not valid. Their guests are imported without one.',
  nameless: () => 'Tickets without a name are listed under their buyer, or else by a number.',
  maybe_rounded: () =>
    'Some long barcodes end in zeros, as they do once a spreadsheet has rounded them. Compare one with its ticket.',
  restored_numbers: (detail) =>
    `A spreadsheet has reformatted some barcodes or order numbers. They were restored: ${detail}.`,
  lost_zeros: (detail) =>
    `Some numbers are shorter than the rest, as they are once a spreadsheet has dropped zeros in front. Compare one with its ticket: ${detail}.`,
  shared_key: () =>
    "Different guests' barcodes hold the same ticket key. Each scans only exactly as it is written.",
  identical_rows: () => 'Rows with the same name and e-mail address and no barcode count as separate guests.',
  companions: () => "Each companion gets a pass under their host's name, followed by +1, +2 and so on.",
  bad_companions: () =>
    `The number of companions is not from 0 to ${IMPORT_LIMITS.companions}, so none were added.`,
  matched_by_name: () =>
    'Some guests were matched to a pass by name alone, as one side has no e-mail address.',
  second_ticket: () =>
    'Some guests already have a pass with another barcode. That stays valid, and they get a second.',
  set_by_staff: () =>
    'Staff have set the status of some passes by hand. It stays, though the list says otherwise.',
  reissued: () => 'Some passes have been reissued, so their barcodes in this list no longer get in.',
  secret_cells: (labels) => `Cells that hold a barcode or a link to a ticket are not kept: ${labels}.`,
  long_field: (labels) => `Text of over ${FIELD_LIMITS.text} characters is cut short: ${labels}.`,
  too_many_fields: (label) =>
    `A guest can have ${FIELD_LIMITS.perPass} fields, so columns are left out from here on: ${label}. Leave out others to make room.`,
  read_by_content: (headers) => `These columns were recognised by what they hold. Check them: ${headers}.`,
  maybe_status: (values) => `Do these mean that a guest is not coming? Check who gets in: ${values}.`,
  guessable_codes: (header) =>
    `These numbers are easy to guess, so check that the tickets show them as their barcode: ${header}.`,
  places: () =>
    'A row with several places gives a pass for each, under its name followed by +1, +2 and so on.',
  bad_quantity: () =>
    `The number of places is not a whole number up to ${IMPORT_LIMITS.quantity}, so the row has one place.`,
  joined_list: () => 'Some guests already have a pass. They join the list, and keep their details.',
}

interface Noted {
  rows: number[]
  count: number
  details: Set<string>
}

/** Gathers one warning of each kind, however many rows it is about. */
export class Warnings {
  readonly #noted = new Map<WarningCode, Noted>()

  add(code: WarningCode, { row, detail }: { row?: number; detail?: string } = {}): void {
    const noted = this.#noted.get(code) ?? { rows: [], count: 0, details: new Set() }
    this.#noted.set(code, noted)
    if (row !== undefined && noted.count++ < MAX_ROWS) noted.rows.push(row)
    if (detail && noted.details.size < MAX_DETAILS) noted.details.add(detail.slice(0, 100))
  }

  list(): ImportWarning[] {
    return [...this.#noted].map(([code, { rows, count, details }]) => {
      const detail = [...details].join(', ')
      return {
        code,
        message: TEXTS[code](detail),
        ...(detail && { detail }),
        ...(count > 0 && { rows: rows.sort((a, b) => a - b), count }),
      }
    })
  }
}

import type { SkipCode, WarningCode } from '../../../shared/guest-lists/imports.ts'
import { m } from '../../ui/paraglide/messages.js'

type Wording = (inputs: { detail: string }) => string

export const SKIPS: Record<SkipCode, Wording> = {
  cancelled: m.imports_skip_cancelled,
  refunded: m.imports_skip_refunded,
  unapproved: m.imports_skip_unapproved,
  unpaid: m.imports_skip_unpaid,
  not_coming: m.imports_skip_not_coming,
  unknown_status: m.imports_skip_unknown_status,
  no_name: m.imports_skip_no_name,
  rounded_barcode: m.imports_skip_rounded_barcode,
  bad_barcode: m.imports_skip_bad_barcode,
  duplicate_barcode: m.imports_skip_duplicate_barcode,
  too_long: m.imports_skip_too_long,
  shifted_cells: m.imports_skip_shifted_cells,
  not_a_guest: m.imports_skip_not_a_guest,
}

export const WARNINGS: Record<WarningCode, Wording> = {
  encoding_guessed: m.imports_warning_encoding_guessed,
  damaged_text: m.imports_warning_damaged_text,
  other_sheets: m.imports_warning_other_sheets,
  hidden_rows: m.imports_warning_hidden_rows,
  merged_rows: m.imports_warning_merged_rows,
  extra_cells: m.imports_warning_extra_cells,
  no_header: m.imports_warning_no_header,
  no_name_column: m.imports_warning_no_name_column,
  guessed_column: m.imports_warning_guessed_column,
  ambiguous_column: m.imports_warning_ambiguous_column,
  luma_codes: m.imports_warning_luma_codes,
  meetup_codes: m.imports_warning_meetup_codes,
  no_barcodes: m.imports_warning_no_barcodes,
  no_status: m.imports_warning_no_status,
  odd_status: m.imports_warning_odd_status,
  blank_status: m.imports_warning_blank_status,
  conflicting_status: m.imports_warning_conflicting_status,
  bad_email: m.imports_warning_bad_email,
  nameless: m.imports_warning_nameless,
  maybe_rounded: m.imports_warning_maybe_rounded,
  shared_key: m.imports_warning_shared_key,
  identical_rows: m.imports_warning_identical_rows,
  companions: m.imports_warning_companions,
  bad_companions: m.imports_warning_bad_companions,
  matched_by_name: m.imports_warning_matched_by_name,
  second_ticket: m.imports_warning_second_ticket,
  set_by_staff: m.imports_warning_set_by_staff,
  reissued: m.imports_warning_reissued,
}

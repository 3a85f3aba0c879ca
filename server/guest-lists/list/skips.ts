import type { SkipCode, SkippedRow } from '../../../shared/guest-lists/imports.ts'

const REASONS: Record<SkipCode, (detail: string) => string> = {
  cancelled: (status) => `Cancelled (${status}).`,
  refunded: (status) => `Refunded (${status}).`,
  unapproved: (status) => `Not approved, or still waiting (${status}).`,
  unpaid: (status) => `Not paid (${status}).`,
  not_coming: (status) => `Not coming (${status}).`,
  unknown_status: (status) => `The status is not one that is known to get in (${status}).`,
  no_name: () => 'The row has no name.',
  rounded_barcode: (barcode) =>
    `A spreadsheet has rounded the barcode to ${barcode}. Import the original export, or format the column as text.`,
  bad_barcode: (barcode) => `The barcode is a spreadsheet's error, ${barcode}.`,
  duplicate_barcode: (row) => `Duplicate: row ${row} has the same barcode.`,
  too_long: (start) => `A cell is too long for a name, tier or barcode: ${start}`,
  shifted_cells: () =>
    'The row has more cells than the header, so its columns are unclear. Put quotation marks around text with a separator in it.',
  not_a_guest: () => 'The row is a total or a dividing line, or repeats the header.',
}

export function skip(row: number, code: SkipCode, name = '', detail = ''): SkippedRow {
  const [shortName, shortDetail] = [name, detail].map((text) =>
    text.length > 80 ? `${text.slice(0, 79)}…` : text,
  )
  return {
    row,
    code,
    reason: REASONS[code](shortDetail ?? ''),
    ...(shortName && { name: shortName }),
    ...(shortDetail && { detail: shortDetail }),
  }
}

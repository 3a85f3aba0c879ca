import { IMPORT_LIMITS, type Source } from '../../../shared/guest-lists/formats.ts'
import type { ImportOptions, Layout, SkippedRow } from '../../../shared/guest-lists/imports.ts'
import { openTables } from '../file/open.ts'
import { noteLostZeros } from '../file/reformatted.ts'
import { refusal } from '../refusals.ts'
import type { Memory } from '../remembered.ts'
import { Warnings } from '../warnings.ts'
import { Admission } from './admission.ts'
import { checkBarcodes } from './barcodes.ts'
import { shown } from './cells.ts'
import { chooseTable } from './choose-table.ts'
import { hasGuests, layOut } from './layout.ts'
import { settlePlaces } from './places.ts'
import { type ListRow, RowReader } from './row-reader.ts'

export interface List {
  layout: Layout
  source?: Source
  guests: ListRow[]
  /** The guests of skipped rows who are cancelled, refunded or the like. */
  excluded: ListRow[]
  skipped: SkippedRow[]
  warnings: Warnings
}

function noteSource({ source, layout: { mapping }, guests, warnings }: List): void {
  const hasBarcodes = guests.length === 0 || guests.some(({ barcode }) => barcode)
  if (!hasBarcodes) warnings.add(source === 'meetup' ? 'meetup_codes' : 'no_barcodes')
  else if (source === 'luma') warnings.add('luma_codes')
  if (source && source !== 'pretix' && mapping.status.length === 0) warnings.add('no_status')
  if (mapping.quantity.length > 0) return
  for (const { row, companions } of guests) if (companions) warnings.add('companions', { row })
}

/** Reads a file's guests, knowing nothing of any event. */
export async function readList(
  bytes: Buffer,
  given: ImportOptions,
  dryRun: boolean,
  memory?: Memory,
): Promise<List> {
  const warnings = new Warnings()
  const chosen = await chooseTable(await openTables(bytes, given, warnings), warnings)
  const options = memory?.recall(chosen.head) ?? given
  const laidOut = layOut(chosen, options, warnings)
  const { layout, source } = laidOut
  const list: List = { layout, source, guests: [], excluded: [], skipped: [], warnings }
  if (!hasGuests(layout.mapping)) {
    const seen = layout.columns.slice(0, 12).map(({ header, example }) => `"${header || example}"`)
    if (!dryRun || !options.details) throw refusal('no_name_column', seen.join(', '))
    warnings.add('no_name_column')
    return list
  }

  const admission = new Admission(laidOut, options, warnings)
  const reader = new RowReader(layout, chosen.head, { admission, joinBarcode: options.joinBarcode }, warnings)
  const former = memory?.formerColumn(layout)
  let count = 0
  for await (const rows of chosen.table.rows()) {
    for (const row of rows) {
      if (row.number <= layout.headerRow) continue
      const { guest, skipped } = reader.read(row)
      if (++count > IMPORT_LIMITS.rows) throw refusal('too_many_rows')
      if (guest && former !== undefined) guest.formerBarcode = shown(row.cells[former])
      if (skipped) list.skipped.push(skipped)
      if (guest) list[skipped ? 'excluded' : 'guests'].push(guest)
    }
  }
  layout.statuses = admission.list()
  if (layout.mapping.quantity.length > 0) settlePlaces(list.guests, list.excluded, warnings)
  if (list.guests.reduce((sum, { companions = 0 }) => sum + companions, count) > IMPORT_LIMITS.rows)
    throw refusal('too_many_rows')
  list.guests = checkBarcodes(list.guests, list.excluded, list.skipped, warnings)
  noteLostZeros(list.guests, warnings)
  list.skipped.sort((a, b) => a.row - b.row)
  noteSource(list)
  return list
}

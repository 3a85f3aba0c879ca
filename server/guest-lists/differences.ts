import { FIELD_LIMITS, fieldOf, type Fields } from '../../shared/passes/fields.ts'
import type { ExtrasPatch } from '../passes/pass-extras.ts'
import type { KnownPass } from './known-passes.ts'
import type { ListRow } from './list/row-reader.ts'
import type { Match } from './matching.ts'

/** Finds the details in which a row differs from its pass. A list without addresses or barcodes removes none. */
export function changedDetails(
  row: ListRow,
  { pass, basis }: Match,
  hasTiers: boolean,
): Record<string, string | null> {
  const update: Record<string, string | null> = {}
  for (const field of ['name', 'email', 'barcode'] as const) {
    const isSettled = field === 'barcode' ? basis === 'ended_barcode' : basis === 'earlier_person'
    const value = row[field]
    if (value && value !== pass[field] && !isSettled) update[field] = value
  }
  if (hasTiers && row.tier !== pass.tier) update.tier = row.tier ?? null
  return update
}

/** An empty cell takes nothing away, because the desk may have noted an allergy there. */
function changedFields({ fields }: ListRow, pass: KnownPass, overwrites: boolean): Fields | undefined {
  if (!fields || JSON.stringify(fields) === pass.fields) return undefined
  const known = JSON.parse(pass.fields ?? '{}') as Fields
  let room = FIELD_LIMITS.perPass - Object.keys(known).length
  const changed = Object.entries(fields).filter(([label, text]) => {
    const before = fieldOf(known, label)
    return before === undefined ? room-- > 0 : overwrites && before !== text
  })
  return changed.length > 0 ? Object.fromEntries(changed) : undefined
}

/** Without `overwrites`, the pass only gains the fields that it lacks. */
export function changedExtras(row: ListRow, pass: KnownPass, overwrites: boolean): ExtrasPatch {
  const fields = changedFields(row, pass, overwrites)
  const isNewOrder = overwrites && row.order !== undefined && row.order !== pass.order
  return { ...(fields && { fields }), ...(isNewOrder && { order: row.order, party: null }) }
}

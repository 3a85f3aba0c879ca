import type { Difference } from '../../shared/guest-lists/changes.ts'
import { FIELD_LIMITS, fieldOf, type Fields } from '../../shared/passes/fields.ts'
import type { ExtrasPatch } from '../passes/pass-extras.ts'
import type { KnownPass } from './known-passes.ts'
import type { ListRow } from './list/row-reader.ts'
import type { Match } from './matching.ts'
import { type Amendment, DETAILS, isEmpty, type Said, type Update } from './steps.ts'
import { hasChangedHands } from './transfers.ts'

export interface Merged {
  update: Update
  extras: ExtrasPatch
  transfer: boolean
  /** The row says something that its source has not said before. */
  isNews: boolean
  /** Staff have changed something, and the row has not. */
  keepsCorrection: boolean
}

export const fieldsOf = (pass: KnownPass): Fields => JSON.parse(pass.fields ?? '{}') as Fields

/** What a row is compared with: its source's last word, or else every other source's. */
export function basesOf(pass: KnownPass): Said[] {
  if (pass.bases) return pass.bases
  const { name, nameless, email, tier, barcode, order, imported } = pass
  return imported ? [{ name, nameless, email, tier, barcode, order, fields: fieldsOf(pass) }] : []
}

/** A source's word after this row. An empty cell says nothing, but for a tier. */
export function saidBy(row: ListRow, base: Said = {}, hasTiers = false): Said {
  const { name, nameless, email = base.email, barcode = base.barcode, order = base.order } = row
  const fields = { ...base.fields, ...row.fields }
  const tier = hasTiers ? row.tier : base.tier
  return { name, nameless, email, tier, barcode, order, fields: isEmpty(fields) ? undefined : fields }
}

/**
 * Merges three ways: a value is taken only if the source has changed it, so an unchanged row leaves staff's
 * corrections alone. An empty cell takes nothing away. Without `overwrites`, the pass only gains fields that it lacks.
 */
export function mergeRow(
  row: ListRow,
  { pass, basis }: Match,
  bases: Said[],
  { hasTiers, overwrites }: { hasTiers: boolean; overwrites: boolean },
): Merged {
  const merged: Merged = { update: {}, extras: {}, transfer: false, isNews: false, keepsCorrection: false }
  const { update, extras } = merged
  function takes(value: string, current = '', read: (base: Said) => string | undefined): boolean {
    const isNews = bases.every((base) => (read(base) ?? '') !== value)
    if (isNews) merged.isNews = true
    else if (value !== current) merged.keepsCorrection = true
    return isNews && value !== current
  }

  const known = fieldsOf(pass)
  let room = FIELD_LIMITS.perPass - Object.keys(known).length
  const fields: [string, string | null][] = Object.entries(row.fields ?? {}).filter(([label, text]) => {
    const before = fieldOf(known, label)
    if (!takes(text, before, (base) => fieldOf(base.fields, label))) return false
    return before === undefined ? room-- > 0 : overwrites
  })

  if (overwrites) {
    // A row that was known by what the pass had earlier is out of date in that.
    const isStale = {
      barcode: basis === 'ended_barcode' || (basis === 'earlier_barcode' && !pass.hasOwnBase),
      person: basis === 'earlier_person',
    }
    for (const detail of ['name', 'email', 'barcode'] as const) {
      const value = row[detail]
      const isSettled = isStale[detail === 'barcode' ? detail : 'person']
      if (value && takes(value, pass[detail], (base) => base[detail]) && !isSettled) update[detail] = value
    }
    if (hasTiers && takes(row.tier ?? '', pass.tier, ({ tier }) => tier)) update.tier = row.tier ?? null
    if (row.order && takes(row.order, pass.order, ({ order }) => order))
      Object.assign(extras, { order: row.order, party: null })

    const holders = bases.length > 0 ? bases : [pass]
    merged.transfer =
      !!update.name && hasChangedHands(pass, row) && holders.every((holder) => hasChangedHands(holder, row))
  }
  if (merged.transfer) {
    // The new codes must not go to the old holder, and the old holder's answers are not the new one's.
    if ((row.email ?? '') !== (pass.email ?? '')) update.email = row.email ?? null
    const labels = new Set(bases.flatMap((base) => Object.keys(base.fields ?? {})))
    if (row.fields)
      for (const label of labels)
        if (fieldOf(known, label) && !fieldOf(row.fields, label)) fields.push([label, null])
  }
  if (fields.length > 0) extras.fields = Object.fromEntries(fields)
  return merged
}

export function differencesOf(pass: KnownPass, { update = {}, extras = {} }: Amendment): Difference[] {
  const known = fieldsOf(pass)
  return [
    ...DETAILS.filter((what) => what in update).map((what) => ({
      what,
      from: pass[what],
      to: update[what] ?? undefined,
    })),
    ...(extras.order ? [{ what: 'order' as const, from: pass.order, to: extras.order }] : []),
    ...Object.entries(extras.fields ?? {}).map(([label, text]) => ({
      what: 'field' as const,
      label,
      from: fieldOf(known, label),
      to: text ?? undefined,
    })),
  ]
}

/** What takes an amendment back. */
export function inverseOf(
  pass: KnownPass,
  { update, extras, transfer, status, refund }: Amendment,
): Amendment {
  const known = fieldsOf(pass)
  const details = DETAILS.filter((detail) => update && detail in update)
  const labels = extras?.fields && Object.keys(extras.fields)
  return {
    update: update && Object.fromEntries(details.map((detail) => [detail, pass[detail] ?? null])),
    extras: extras && {
      order: extras.order ? (pass.order ?? null) : undefined,
      party: extras.party === undefined ? undefined : pass.hasGivenParty ? pass.party : null,
      listOnly: extras.listOnly === undefined ? undefined : !!pass.listOnly,
      fields: labels && Object.fromEntries(labels.map((label) => [label, fieldOf(known, label) ?? null])),
      join: extras.leave,
      leave: extras.join,
    },
    transfer,
    status: status && (status === 'valid' ? 'suspended' : 'valid'),
    refund: refund === undefined ? undefined : (pass.refund ?? null),
  }
}

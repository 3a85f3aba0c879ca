import { FIELDS, IMPORT_LIMITS } from '../../shared/guest-lists/formats.ts'
import type { Mapping } from '../../shared/guest-lists/imports.ts'
import { FIELD_LIMITS, type Fields } from '../../shared/passes/fields.ts'
import type { PlannedRow } from './companions.ts'
import type { SourceGuest } from './delivery.ts'
import { isAddress, oneLine } from './list/cells.ts'
import type { List } from './list/read-list.ts'
import { holds, telltaleOf } from './list/secrets.ts'
import { refusal } from './refusals.ts'
import { Warnings } from './warnings.ts'

const cut = (text: string | undefined, length: number): string | undefined =>
  oneLine(text).slice(0, length).trim() || undefined

function fieldsOf({ fields = {}, barcode = '' }: SourceGuest): Fields | undefined {
  const telltale = telltaleOf(barcode)
  const kept = Object.entries(fields)
    .map(
      ([label, text]) => [cut(label, FIELD_LIMITS.label) ?? '', cut(text, FIELD_LIMITS.text) ?? ''] as const,
    )
    .filter(([label, text]) => label && text && !holds(text, telltale))
    .slice(0, FIELD_LIMITS.perPass)
  return kept.length > 0 ? Object.fromEntries(kept) : undefined
}

function rowOf(guest: SourceGuest, row: number): PlannedRow {
  const email = isAddress(oneLine(guest.email)) ? oneLine(guest.email) : undefined
  const order = cut(guest.order, 100)
  return {
    row,
    key: guest.key,
    name: cut(guest.name, 200) ?? cut(email, 200) ?? (order ? `Ticket (${order})` : 'Ticket'),
    nameless: oneLine(guest.name) ? undefined : true,
    email,
    tier: cut(guest.tier, 100),
    barcode: guest.barcode?.trim().slice(0, 1000) || undefined,
    order,
    fields: fieldsOf(guest),
    state: guest.state === 'valid' ? undefined : guest.state,
    stateAt: guest.stateAt,
  }
}

/** Makes a list of a shop's tickets, and empties `tickets`. Of two with one key or barcode, the later counts. */
export function listDelivered(tickets: SourceGuest[]): List {
  if (tickets.length > IMPORT_LIMITS.rows) throw refusal('too_many_rows')
  const latest = new Map<string | number, PlannedRow>()
  for (const [index, ticket] of tickets.splice(0).entries())
    latest.set(ticket.key ?? ticket.barcode ?? index, rowOf(ticket, index + 1))
  const rows = [...latest.values()]
  const guests = rows.filter(({ state }) => !state)
  const inUse = new Set(guests.map(({ barcode }) => barcode))
  const mapping = Object.fromEntries(FIELDS.map((field): [string, number[]] => [field, []])) as Mapping
  if (rows.some(({ tier }) => tier)) mapping.tier = [0]
  return {
    layout: { headerRow: 0, columns: [], mapping },
    guests,
    excluded: rows.filter(({ state, barcode }) => state && !(barcode && inUse.has(barcode))),
    skipped: [],
    warnings: new Warnings(),
  }
}

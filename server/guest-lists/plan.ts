import type { PassChanges } from '../../shared/guest-lists/imports.ts'
import type { Guest } from '../../shared/passes/passes.ts'
import { newId } from '../base/random.ts'

import type { KnownPass } from './known-passes.ts'
import type { List } from './list/read-list.ts'
import type { ListRow } from './list/row-reader.ts'
import { type Match, matchRows, personKey } from './matching.ts'

/** One step of an import. An update names only the fields that change, and `null` takes the tier away. */
export type Change =
  | { id: string; add: Guest }
  | {
      id: string
      update?: Partial<Omit<Guest, 'tier'>> & { tier?: string | null }
      status?: 'valid' | 'suspended'
    }

export interface Plan {
  counts: PassChanges
  added: Guest[]
  changed: Change[]
}

const BAND = 10_000
const COMPANION = / \+\d+$/

function withCompanions(guests: ListRow[]): ListRow[] {
  return guests.flatMap((host) => [
    host,
    ...Array.from({ length: host.companions ?? 0 }, (_, index) => {
      const { row, name, email, tier } = host
      return { row, name: `${name.slice(0, 196)} +${index + 1}`, email, tier }
    }),
  ])
}

/** Finds the fields in which a row differs from its pass. A list without addresses or barcodes removes none. */
function differences(row: ListRow, { pass, basis }: Match, hasTiers: boolean): Record<string, string | null> {
  const update: Record<string, string | null> = {}
  for (const field of ['name', 'email', 'barcode'] as const) {
    const isSettled = field === 'barcode' ? basis === 'ended_barcode' : basis === 'earlier_person'
    const value = row[field]
    if (value && value !== pass[field] && !isSettled) update[field] = value
  }
  if (hasTiers && row.tier !== pass.tier) update.tier = row.tier ?? null
  return update
}

/** Compares a list with the event's passes. Those that the list does not mention stay as they are. */
export function planImport(list: List, known: KnownPass[]): Plan {
  const { warnings, excluded, layout } = list
  const guests = withCompanions(list.guests)
  const matches = matchRows(guests, excluded, known)
  const taken = new Set([...matches.values()].map(({ pass }) => pass))
  const unlisted = known.filter((pass) => !taken.has(pass))
  const ticketHolders = new Set(
    unlisted.filter((pass) => pass.barcode && pass.status === 'valid').map(personKey),
  )
  const plan: Plan = { counts: { new: 0, updated: 0, unchanged: 0, cancelled: 0 }, added: [], changed: [] }

  function cancel({ id, status, statusByStaff }: KnownPass, row: number): void {
    if (status !== 'valid') return
    if (statusByStaff) return warnings.add('set_by_staff', { row })
    plan.counts.cancelled++
    plan.changed.push({ id, status: 'suspended' })
  }

  function keep(guest: ListRow, match: Match): void {
    const { row } = guest
    const { pass, basis } = match
    const update = differences(guest, match, layout.mapping.tier.length > 0)
    const differs = Object.keys(update).length > 0
    const returns = pass.status === 'suspended' && !pass.statusByStaff
    if (pass.status !== 'valid' && !returns) warnings.add('set_by_staff', { row })
    if (basis === 'name') warnings.add('matched_by_name', { row })
    if (basis === 'ended_barcode' || (basis === 'barcode' && pass.barcodeEnded))
      warnings.add('reissued', { row })
    plan.counts[differs || returns ? 'updated' : 'unchanged']++
    const saves = differs || !pass.imported
    if (saves || returns)
      plan.changed.push({ id: pass.id, ...(saves && { update }), ...(returns && { status: 'valid' }) })
  }

  for (const guest of guests) {
    const match = matches.get(guest)
    if (match) keep(guest, match)
    else plan.counts.new = plan.added.push(guest)
    if (!match && ticketHolders.size > 0 && ticketHolders.has(personKey(guest)))
      warnings.add('second_ticket', { row: guest.row })
  }
  for (const guest of excluded) {
    const pass = matches.get(guest)?.pass
    if (pass) cancel(pass, guest.row)
  }
  if (layout.mapping.companions.length > 0) {
    const hosts = new Map([...list.guests, ...excluded].map((host) => [personKey(host), host.row]))
    for (const pass of unlisted.filter(({ imported, name }) => imported && COMPANION.test(name))) {
      const row = hosts.get(personKey({ ...pass, name: pass.name.replace(COMPANION, '') }))
      if (row) cancel(pass, row)
    }
  }
  return plan
}

/**
 * The plan's steps, in an order that lets a slice touch few pages of any index. New passes come in bands of
 * neighbouring barcodes, by name within a band, and their ids rise throughout.
 */
export function* changesOf({ added, changed }: Plan): Generator<Change> {
  yield* changed.sort((a, b) => (a.id < b.id ? -1 : 1))
  const ids = added.map(() => newId()).sort()
  const sorted = added
    .toSorted(({ barcode: a = '' }, { barcode: b = '' }) => Number(a > b) - Number(a < b))
    .map((guest, rank) => ({
      guest,
      band: guest.barcode ? Math.floor(rank / BAND) : 0,
      name: guest.name.normalize('NFD').toLowerCase(),
    }))
    .sort((a, b) => a.band - b.band || (a.name < b.name ? -1 : 1))
  for (const [index, { guest }] of sorted.entries()) {
    const { name, email, tier, barcode } = guest
    yield { id: ids[index] ?? newId(), add: { name, email, tier, barcode } }
  }
}

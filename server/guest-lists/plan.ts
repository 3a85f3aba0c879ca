import type { PassChanges } from '../../shared/guest-lists/imports.ts'
import type { Guest } from '../../shared/passes/passes.ts'
import { newId } from '../base/random.ts'
import { hostNameIn } from '../passes/parties.ts'
import type { ExtrasPatch } from '../passes/pass-extras.ts'
import { partiesOf, withCompanions } from './companions.ts'
import { changedDetails, changedExtras } from './differences.ts'
import type { KnownPass } from './known-passes.ts'
import { isOwnExport } from './list/own-export.ts'
import type { List } from './list/read-list.ts'
import type { ListRow } from './list/row-reader.ts'
import { type ImportKind, type Match, matchRows, personKey } from './matching.ts'

/** One step of an import. An update names only the details that change, and `null` takes the tier away. */
export type Change = { id: string; extras?: ExtrasPatch } & (
  | { add: Guest }
  | { update?: Partial<Omit<Guest, 'tier'>> & { tier?: string | null }; status?: 'valid' | 'suspended' }
)

export interface Plan {
  counts: PassChanges
  added: ListRow[]
  parties: Map<ListRow, string>
  changed: Change[]
  /** The list that is imported onto, and how many valid passes it gains or loses. */
  onto?: string
  growth: number
}

const BAND = 10_000

const isEmpty = (patch: object): boolean => Object.keys(patch).length === 0

function kindOf({ layout }: List, onto?: string): ImportKind {
  if (onto) return 'list'
  return isOwnExport(layout.columns.map(({ header }) => header)) ? 'export' : 'event'
}

/**
 * Compares a file with the event's passes. Those that it does not mention stay as they are. Onto a list, it changes
 * and cancels only the passes that exist for that list alone. Others join or leave the list.
 */
export function planImport(list: List, known: KnownPass[], onto?: string): Plan {
  const { warnings, excluded, layout } = list
  const kind = kindOf(list, onto)
  const guests = withCompanions(list.guests)
  const matches = matchRows(guests, excluded, known, kind)
  const taken = new Set([...matches.values()].map(({ pass }) => pass))
  const unlisted = known.filter((pass) => !taken.has(pass))
  const ticketHolders = new Set(
    unlisted.filter((pass) => pass.barcode && pass.status === 'valid').map(personKey),
  )
  const counts = { new: 0, updated: 0, unchanged: 0, cancelled: 0 }
  const plan: Plan = { counts, added: [], parties: partiesOf(guests, matches), changed: [], onto, growth: 0 }

  function cancel({ id, status, statusByStaff, isMember, isListsOwn }: KnownPass, row: number): void {
    if (onto && !isListsOwn) {
      if (!isMember) return
      plan.changed.push({ id, extras: { leave: [onto] } })
    } else {
      if (status !== 'valid') return
      if (statusByStaff) return warnings.add('set_by_staff', { row })
      plan.changed.push({ id, status: 'suspended' })
    }
    counts.cancelled++
    if (status === 'valid') plan.growth--
  }

  function keep(guest: ListRow, match: Match): void {
    const { row } = guest
    const { pass, basis } = match
    const isOwn = !onto || pass.isListsOwn
    const update = isOwn ? changedDetails(guest, match, layout.mapping.tier.length > 0) : {}
    const extras = changedExtras(guest, pass, isOwn)
    const returns = isOwn && pass.status === 'suspended' && !pass.statusByStaff
    const joins = onto !== undefined && !pass.isMember
    if (joins) extras.join = [onto]
    if (kind === 'event' && pass.listOnly) extras.listOnly = false
    if (returns || (joins && pass.status === 'valid')) plan.growth++

    if (joins) warnings.add('joined_list', { row })
    if (pass.status !== 'valid' && pass.statusByStaff) warnings.add('set_by_staff', { row })
    if (basis === 'name') warnings.add('matched_by_name', { row })
    if (basis === 'ended_barcode' || (basis === 'barcode' && pass.barcodeEnded))
      warnings.add('reissued', { row })
    counts[returns || !isEmpty(update) || !isEmpty(extras) ? 'updated' : 'unchanged']++

    if (plan.parties.has(guest)) extras.party = plan.parties.get(guest)
    const change = {
      ...((!isEmpty(update) || (isOwn && !pass.imported)) && { update }),
      ...(!isEmpty(extras) && { extras }),
      ...(returns && { status: 'valid' as const }),
    }
    if (!isEmpty(change)) plan.changed.push({ id: pass.id, ...change })
  }

  for (const guest of guests) {
    const match = matches.get(guest)
    if (match) keep(guest, match)
    else counts.new = plan.added.push(guest)
    if (!match && ticketHolders.size > 0 && ticketHolders.has(personKey(guest)))
      warnings.add('second_ticket', { row: guest.row })
  }
  plan.growth += counts.new
  for (const guest of excluded) {
    const pass = matches.get(guest)?.pass
    if (pass) cancel(pass, guest.row)
  }
  if (layout.mapping.companions.length > 0) {
    const hosts = new Map([...list.guests, ...excluded].map((host) => [personKey(host), host.row]))
    for (const pass of unlisted.filter(({ imported, listOnly }) => imported && (onto || !listOnly))) {
      const name = hostNameIn(pass.name)
      const row = name && hosts.get(personKey({ ...pass, name }))
      if (row) cancel(pass, row)
    }
  }
  return plan
}

/**
 * The plan's steps, in an order that lets a slice touch few pages of any index. New passes come in bands of
 * neighbouring barcodes, by name within a band, and their ids rise throughout.
 */
export function* changesOf({ added, parties, changed, onto }: Plan): Generator<Change> {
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
    const { name, email, tier, barcode, order, fields } = guest
    const extras = { order, fields, party: parties.get(guest), ...(onto && { join: [onto], listOnly: true }) }
    yield { id: ids[index] ?? newId(), add: { name, email, tier, barcode }, extras }
  }
}

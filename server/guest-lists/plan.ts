import { toIso } from '../../shared/base/clock.ts'
import { type ChangedGuest, type ImportChanges, MAX_SHOWN_CHANGES } from '../../shared/guest-lists/changes.ts'
import type { PassChanges } from '../../shared/guest-lists/imports.ts'
import type { Refund } from '../../shared/passes/refund.ts'
import { newId } from '../base/random.ts'
import { hostNameIn } from '../passes/parties.ts'
import { partiesOf, type PlannedRow, withCompanions } from './companions.ts'
import { basesOf, differencesOf, inverseOf, mergeRow, saidBy } from './differences.ts'
import type { KnownPass } from './known-passes.ts'
import type { List } from './list/read-list.ts'
import type { ListRow } from './list/row-reader.ts'
import { FILE_SOURCE, listedAs } from './listings.ts'
import { type ImportKind, type Match, matchRows, personKey } from './matching.ts'
import { type Amendment, type Change, isEmpty, type Said } from './steps.ts'

export interface Circumstances {
  kind: ImportKind
  /** The list that is imported onto. */
  onto?: string
  source: { id: string; name?: string }
  /** Only an import with an id can be undone. A live source's has none. */
  importId?: string
  at: number
  /** The source has no tickets but these. */
  isWhole?: boolean
  /** The barcodes come from another column than before. */
  isRecoded: boolean
  erasedPassOf: (row: PlannedRow) => string | undefined
  isValid: (passId: string) => boolean
}

export interface Plan {
  counts: PassChanges
  added: PlannedRow[]
  parties: Map<ListRow, string>
  /** Each step is made only when it is staged, because all at once would take more memory than the list. */
  changed: { id: string; amendment: () => Amendment }[]
  shown: Omit<ImportChanges, 'remembered'>
  /** How many valid passes the list that is imported onto gains or loses. */
  growth: number
}

/** For a look at a file alone. */
const NO_EVENT: Circumstances = {
  kind: 'event',
  source: { id: FILE_SOURCE },
  at: 0,
  isRecoded: false,
  erasedPassOf: () => undefined,
  isValid: () => false,
}

const BAND = 10_000
const STOPPING: string[] = ['refunded', 'unpaid', 'unapproved', 'not_coming'] satisfies Refund['kind'][]
const isStopping = (code = ''): code is Refund['kind'] => STOPPING.includes(code)

/**
 * Compares a list with the event's passes. Those that it does not mention stay as they are. Onto a list, it changes
 * and cancels only the passes that exist for that list alone. Others join or leave the list.
 */
export function planImport(list: List, known: KnownPass[], circumstances = NO_EVENT): Plan {
  const { warnings, excluded, layout } = list
  const { kind, onto, source, importId, at, isRecoded, erasedPassOf } = circumstances
  const guests = withCompanions(list.guests)
  const matches = matchRows(guests, excluded, known, kind, isRecoded)
  const unlisted = new Set(known)
  for (const { pass } of matches.values()) unlisted.delete(pass)
  const ticketHolders = new Set(
    [...unlisted].filter((pass) => pass.barcode && pass.status === 'valid').map(personKey),
  )
  const counts = { new: 0, updated: 0, unchanged: 0, cancelled: 0 }
  const shown: Plan['shown'] = { changed: [], missing: [], missingCount: 0, kept: 0, erased: 0 }
  const plan: Plan = { counts, added: [], parties: partiesOf(guests, matches), changed: [], shown, growth: 0 }
  const skipCodes = new Map(list.skipped.map(({ row, code }) => [row, code]))
  const hasTiers = layout.mapping.tier.length > 0

  function amend(pass: KnownPass, amendment: Amendment, said: () => Said, key = pass.key): void {
    plan.changed.push({ id: pass.id, amendment: () => withListing(pass, amendment, said(), key) })
  }

  function withListing(pass: KnownPass, amendment: Amendment, said: Said, key?: string): Amendment {
    const [base = {}] = basesOf(pass)
    const before = { source: source.id, said: pass.hasOwnBase || !pass.imported ? base : undefined }
    const undo =
      importId && !isEmpty(amendment) ? { ...inverseOf(pass, amendment), listing: before } : undefined
    return { ...amendment, listing: { source: source.id, importId, key, said, undo } }
  }

  function show(pass: KnownPass, outcome?: ChangedGuest['outcome'], amendment: Amendment = {}): void {
    if (shown.changed.length < MAX_SHOWN_CHANGES)
      shown.changed.push({
        passId: pass.id,
        name: pass.name,
        outcome,
        differences: differencesOf(pass, amendment),
      })
  }

  function refundOf({ row = 0, state = 'cancelled', stateAt = at }: Partial<PlannedRow>): Refund {
    const code = skipCodes.get(row)
    return { kind: isStopping(code) ? code : state, source: source.name, at: toIso(Math.min(stateAt, at)) }
  }

  function cancel(pass: KnownPass, row: Partial<PlannedRow>, match?: Match): void {
    const bases = basesOf(pass)
    const refund = refundOf(row)
    if (onto && !pass.isListsOwn) {
      if (!pass.isMember) return
      amend(pass, { extras: { leave: [onto] } }, () => ({ ...bases[0] }))
      show(pass, 'left')
    } else {
      // Our own export only repeats what became of a pass.
      if (pass.status === 'revoked' || (kind === 'export' && pass.status !== 'valid')) return
      const isNews = bases.every(({ state }) => !state)
      const stops = isNews && pass.status === 'valid'
      const isRestated = !!pass.hasOwnBase && bases[0]?.state !== refund.kind
      const marks = stops || (pass.status === 'suspended' && (isRestated || !pass.refund))
      const barcode = match?.basis === 'recoded' ? row.barcode : undefined
      const amendment: Amendment = {
        ...(stops && { status: 'suspended' }),
        ...(marks && { refund }),
        ...(barcode && { update: { barcode } }),
      }
      const said = { ...bases[0], ...(barcode && { barcode }), state: refund.kind }
      if (isRestated || !pass.hasOwnBase || !isEmpty(amendment)) amend(pass, amendment, () => said, row.key)
      if (!stops && pass.status === 'valid' && pass.statusByStaff)
        warnings.add('set_by_staff', { row: row.row })
      if (!stops) return
      show(pass, refund.kind, amendment)
    }
    counts.cancelled++
    if (pass.status === 'valid') plan.growth--
  }

  function keep(guest: PlannedRow, match: Match): void {
    const { row, key } = guest
    const { pass, basis } = match
    const bases = basesOf(pass)
    const isOwn = !onto || !!pass.isListsOwn
    const merged = mergeRow(guest, match, bases, { hasTiers, overwrites: isOwn })
    const { update, extras, transfer } = merged
    // A shop's first word is its word of today, while a file can be old.
    const isValidAgain = isOwn && (bases.every(({ state }) => state) || (!!key && !pass.hasOwnBase))
    const isFreed = isValidAgain || (isOwn && pass.refund?.kind === 'undone')
    const returns = isFreed && pass.status === 'suspended' && !pass.statusByStaff
    const joins = onto !== undefined && !pass.isMember
    if (joins) extras.join = [onto]
    if (kind === 'event' && pass.listOnly) extras.listOnly = false
    if (returns || (joins && pass.status === 'valid')) plan.growth++

    if (joins) warnings.add('joined_list', { row })
    if (pass.status !== 'valid' && pass.statusByStaff) warnings.add('set_by_staff', { row })
    if (basis === 'name') warnings.add('matched_by_name', { row })
    if (basis === 'ended_barcode' || (basis === 'barcode' && pass.barcodeEnded))
      warnings.add('reissued', { row })
    const isUpdated = returns || !isEmpty(update) || !isEmpty(extras)
    counts[isUpdated ? 'updated' : 'unchanged']++
    if (merged.keepsCorrection) shown.kept++

    if (plan.parties.has(guest)) extras.party = plan.parties.get(guest)
    const amendment: Amendment = {
      ...((!isEmpty(update) || (isOwn && !pass.imported)) && { update }),
      ...(!isEmpty(extras) && { extras }),
      ...(transfer && { transfer }),
      ...(returns && { status: 'valid' }),
      ...((returns || (isFreed && pass.refund)) && { refund: null }),
    }
    if (isUpdated)
      show(pass, transfer ? 'transferred' : returns ? 'returned' : joins ? 'joined' : undefined, amendment)
    if (merged.isNews || isValidAgain || (key && key !== pass.key) || !isEmpty(amendment))
      amend(pass, amendment, () => saidBy(guest, transfer ? {} : basesOf(pass)[0], hasTiers), key)
  }

  for (const guest of guests) {
    const match = matches.get(guest)
    if (match) keep(guest, match)
    else if (erasedPassOf(guest)) {
      shown.erased++
      counts.unchanged++
    } else {
      counts.new = plan.added.push(guest)
      if (ticketHolders.size > 0 && ticketHolders.has(personKey(guest)))
        warnings.add('second_ticket', { row: guest.row })
    }
  }
  plan.growth += counts.new
  for (const guest of excluded) {
    const match = matches.get(guest)
    if (match) cancel(match.pass, guest, match)
    // An erased guest's printed code still opens the door, so their refund counts too.
    const id = match || onto ? undefined : erasedPassOf(guest)
    if (!id || !circumstances.isValid(id)) continue
    plan.changed.push({ id, amendment: () => ({ status: 'suspended', refund: refundOf(guest) }) })
    counts.cancelled++
  }

  const hasCompanions = layout.mapping.companions.length + layout.mapping.quantity.length > 0
  const rows = hasCompanions && unlisted.size > 0 ? [...list.guests, ...excluded] : []
  const hosts = new Map(rows.map((host) => [personKey(host), host]))
  for (const pass of unlisted) {
    const name = pass.imported && (onto || !pass.listOnly) && hostNameIn(pass.name)
    const host = name && hosts.get(personKey({ ...pass, name }))
    if (host) cancel(pass, { row: host.row, state: host.state })
    else if (circumstances.isWhole && pass.key) {
      if (!basesOf(pass)[0]?.state) cancel(pass, {})
    } else if (pass.hasOwnBase && pass.status === 'valid' && shown.missingCount++ < MAX_SHOWN_CHANGES)
      shown.missing.push({ passId: pass.id, name: pass.name })
  }
  return plan
}

/**
 * The plan's steps, in an order that lets a slice touch few pages of any index. New passes come in bands of
 * neighbouring barcodes, by name within a band, and their ids rise throughout.
 */
export function* changesOf(
  { added, parties, changed }: Plan,
  { onto, source, importId }: Circumstances,
): Generator<Change> {
  for (const { id, amendment } of changed.sort((a, b) => (a.id < b.id ? -1 : 1))) yield { id, ...amendment() }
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
    const { name, nameless, email, tier, barcode, order, fields, key } = guest
    const extras = { order, fields, party: parties.get(guest), ...(onto && { join: [onto], listOnly: true }) }
    const add = {
      name,
      nameless,
      email,
      tier,
      barcode,
      listedAs: importId ? undefined : listedAs(source.id, key),
    }
    yield { id: ids[index] ?? newId(), add, extras }
  }
}

import { ticketKey } from '../../shared/codes/link-key.ts'
import type { Guest } from '../../shared/passes/passes.ts'
import type { PlannedRow } from './companions.ts'
import type { KnownPass } from './known-passes.ts'
import { nameKey } from './list/cells.ts'
import type { ListRow } from './list/row-reader.ts'

export type Basis =
  'key' | 'barcode' | 'ended_barcode' | 'earlier_barcode' | 'recoded' | 'person' | 'earlier_person' | 'name'

export interface Match {
  pass: KnownPass
  basis: Basis
}

/** A row and a pass are one guest if the row's key is among the pass's. */
interface Rule {
  basis: Basis
  ofRow(row: PlannedRow): string | undefined
  ofPass(pass: KnownPass): (string | undefined)[]
}

export function personKey({ name, email = '' }: Guest): string {
  return `${nameKey(name)}\n${email.toLowerCase()}`
}

const withTier = (guest: Guest): string => `${personKey(guest)}\n${guest.tier ?? ''}`
const keyOf = ({ barcode }: Guest): string | undefined => barcode && ticketKey(barcode)

const BY_TICKET: Rule[] = [
  { basis: 'key', ofRow: ({ key }) => key, ofPass: ({ key }) => [key] },
  { basis: 'barcode', ofRow: ({ barcode }) => barcode, ofPass: ({ barcode }) => [barcode] },
  { basis: 'barcode', ofRow: keyOf, ofPass: (pass) => [keyOf(pass)] },
  // The barcode of a lost ticket must not come back as a new guest's.
  {
    basis: 'ended_barcode',
    ofRow: keyOf,
    ofPass: ({ reissued, earlier = [] }) => (reissued ? earlier.map(keyOf) : []),
  },
  // Nor must one that staff or the shop have replaced.
  {
    basis: 'earlier_barcode',
    ofRow: keyOf,
    ofPass: ({ imported, earlier = [] }) => (imported ? earlier.map(keyOf) : []),
  },
]

/** For passes whose barcodes came from another column. That column's cell finds them, or else their holder does. */
const BY_RECODING: Rule[] = [
  { basis: 'recoded', ofRow: ({ formerBarcode }) => formerBarcode, ofPass: ({ barcode }) => [barcode] },
  ...[withTier, personKey].map((keyOf): Rule => ({
    basis: 'recoded',
    ofRow: keyOf,
    ofPass: (pass) => [pass, ...(pass.earlier ?? [])].map(keyOf),
  })),
]

/**
 * Different barcodes are different tickets, whoever holds them. So a row with a barcode matches only a pass
 * without one.
 */
function unlessTwoTickets(basis: Basis, ofRow: Rule['ofRow'], ofPass: Rule['ofPass']): Rule[] {
  return [
    { basis, ofRow, ofPass: (pass) => (pass.barcode ? [] : ofPass(pass)) },
    {
      basis,
      ofRow: (row) => (row.barcode ? undefined : ofRow(row)),
      ofPass: (pass) => (pass.barcode ? ofPass(pass) : []),
    },
  ]
}

const BY_PERSON: Rule[] = [
  // Tickets under one name are told apart by the rest, so that a second import does not swap their seats.
  ...unlessTwoTickets(
    'person',
    (row) => [withTier(row), row.order, !!row.group && !row.order, JSON.stringify(row.fields)].join('\n'),
    (pass) => [[withTier(pass), pass.order, !!pass.hasGivenParty, pass.fields].join('\n')],
  ),
  ...unlessTwoTickets('person', withTier, (pass) => [withTier(pass)]),
  ...unlessTwoTickets('person', personKey, (pass) => [personKey(pass)]),
  // Staff may have corrected a name, or added an address, since the last import.
  ...unlessTwoTickets('earlier_person', personKey, ({ earlier = [] }) => earlier.map(personKey)),
]
const BY_NAME = [
  ...unlessTwoTickets(
    'name',
    ({ name }) => nameKey(name),
    ({ name, email }) => (email ? [] : [nameKey(name)]),
  ),
  ...unlessTwoTickets(
    'name',
    ({ name, email }) => (email ? undefined : nameKey(name)),
    ({ name }) => [nameKey(name)],
  ),
]

/** What is imported: tickets and guests of the event, one of its lists, or our own export, which holds both. */
export type ImportKind = 'event' | 'list' | 'export'

type MayTake = (pass: KnownPass) => boolean

/**
 * A pass that a list's owner holds is never taken by name, or the owner could name someone to get their ticket.
 * Nor is one that ended with its list, or the guest would get nothing.
 */
const isFreeOfLists: MayTake = (pass) => !pass.listOnly || (!pass.isGift && pass.status === 'valid')

/** A refunded ticket does not keep a guest off a list, but a pass that staff have stopped does. */
const canJoin: MayTake = (pass) => isFreeOfLists(pass) && (pass.status === 'valid' || !!pass.statusByStaff)

/** Pairs rows with the event's passes, each at most once, on the best evidence first. */
export function matchRows(
  guests: ListRow[],
  excluded: ListRow[],
  known: KnownPass[],
  kind: ImportKind,
  isRecoded: boolean,
): Map<ListRow, Match> {
  const matches = new Map<ListRow, Match>()
  // If two passes look alike, the valid pass is paired with the valid row.
  const free = new Set(known.toSorted((a, b) => Number(b.status === 'valid') - Number(a.status === 'valid')))

  function pair(rows: ListRow[], rules: Rule[], mayTake: MayTake = () => true): void {
    for (const { basis, ofRow, ofPass } of rules) {
      rows = rows.filter((row) => !matches.has(row))
      if (rows.length === 0 || free.size === 0) return
      // They are stored in reverse, so that `pop` takes them in order.
      const pools = new Map<string | undefined, KnownPass[]>()
      for (const pass of [...free].filter(mayTake).reverse()) {
        for (const key of ofPass(pass)) {
          if (key && !pools.get(key)?.push(pass)) pools.set(key, [pass])
        }
      }
      if (pools.size === 0) continue
      for (const row of rows) {
        const pool = pools.get(ofRow(row))
        let pass = pool?.pop()
        while (pass && !free.delete(pass)) pass = pool?.pop()
        if (pass) matches.set(row, { pass, basis })
      }
    }
  }

  /** Every rule for people needs the same name, so no keys are made for other rows. */
  function namesakesIn(rows: ListRow[]): ListRow[] {
    const open = rows.filter((row) => !matches.has(row))
    if (open.length === 0 || free.size === 0) return []
    const names = new Set<string>()
    for (const pass of free) for (const { name } of [pass, ...(pass.earlier ?? [])]) names.add(nameKey(name))
    return open.filter(({ name }) => names.has(nameKey(name)))
  }

  function pairPeople(coming: ListRow[], mayTake: MayTake, cancelled: ListRow[], mayCancel = mayTake): void {
    const [open, openCancelled] = [namesakesIn(coming), namesakesIn(cancelled)]
    for (const rules of [BY_PERSON, BY_NAME]) {
      pair(open, rules, mayTake)
      pair(openCancelled, rules, mayCancel)
    }
  }

  const all = [...guests, ...excluded]
  pair(all, BY_TICKET)
  if (isRecoded) pair(all, BY_RECODING, (pass) => !!pass.hasOwnBase)
  // Two tickets of one shop are two guests, even under one name and with no barcodes.
  for (const pass of free) if (pass.key) free.delete(pass)
  if (kind === 'list') {
    pairPeople(guests, (pass) => !!pass.isListsOwn, excluded)
    // A list cannot give its barcode to a pass that is not its own, so such a row is a ticket of its own.
    const [coming = [], cancelled = []] = [guests, excluded].map((rows) => rows.filter((row) => !row.barcode))
    pairPeople(coming, (pass) => !!pass.isMember, cancelled)
    pairPeople(coming, canJoin, [])
  } else {
    // A cancellation without a matching barcode never applies to a pass issued here, because that guest may have
    // paid at the desk.
    const mayCancel: MayTake = (pass) => !!pass.imported && (kind === 'export' || !pass.listOnly)
    pairPeople(guests, kind === 'export' ? () => true : isFreeOfLists, excluded, mayCancel)
  }
  return matches
}

import type { Guest } from '../../shared/passes/passes.ts'
import { ticketKey } from '../passes/link-key.ts'
import type { KnownPass } from './known-passes.ts'
import { nameKey } from './list/cells.ts'
import type { ListRow } from './list/row-reader.ts'

export type Basis = 'barcode' | 'ended_barcode' | 'person' | 'earlier_person' | 'name'

export interface Match {
  pass: KnownPass
  basis: Basis
}

/** A row and a pass are one guest if the row's key is among the pass's. */
interface Rule {
  basis: Basis
  ofRow(row: Guest): string | undefined
  ofPass(pass: KnownPass): (string | undefined)[]
}

export function personKey({ name, email = '' }: Guest): string {
  return `${nameKey(name)}\n${email.toLowerCase()}`
}

const keyOf = ({ barcode }: Guest): string | undefined => barcode && ticketKey(barcode)

const BY_BARCODE: Rule[] = [
  { basis: 'barcode', ofRow: ({ barcode }) => barcode, ofPass: ({ barcode }) => [barcode] },
  { basis: 'barcode', ofRow: keyOf, ofPass: (pass) => [keyOf(pass)] },
  // The barcode of a lost ticket must not come back as a new guest's.
  {
    basis: 'ended_barcode',
    ofRow: keyOf,
    ofPass: ({ reissued, earlier = [] }) => (reissued ? earlier.map(keyOf) : []),
  },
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

const withTier = (guest: Guest): string => `${personKey(guest)}\n${guest.tier ?? ''}`
const BY_PERSON_AND_TIER = unlessTwoTickets('person', withTier, (pass) => [withTier(pass)])
const BY_PERSON: Rule[] = [
  ...unlessTwoTickets('person', personKey, (pass) => [personKey(pass)]),
  // Staff may have corrected a name, or added an address, since the last import.
  {
    basis: 'earlier_person',
    ofRow: personKey,
    ofPass: ({ barcode, earlier = [] }) => (barcode ? [] : earlier.map(personKey)),
  },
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

/** Pairs rows with the event's passes, each at most once, on the best evidence first. */
export function matchRows(guests: ListRow[], excluded: ListRow[], known: KnownPass[]): Map<ListRow, Match> {
  const matches = new Map<ListRow, Match>()
  // If two passes look alike, the valid pass is paired with the valid row.
  const free = new Set(known.toSorted((a, b) => Number(b.status === 'valid') - Number(a.status === 'valid')))

  function pair(rows: ListRow[], rules: Rule[], mayTake: (pass: KnownPass) => boolean = () => true): void {
    for (const { basis, ofRow, ofPass } of rules) {
      rows = rows.filter((row) => !matches.has(row))
      if (rows.length === 0) return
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

  // A cancellation without a matching barcode never applies to a pass issued here, because that guest may have
  // paid at the desk.
  const isImported = (pass: KnownPass): boolean => pass.imported
  pair([...guests, ...excluded], BY_BARCODE)
  pair(guests, [...BY_PERSON_AND_TIER, ...BY_PERSON])
  pair(excluded, [...BY_PERSON_AND_TIER, ...BY_PERSON], isImported)
  pair(guests, BY_NAME)
  pair(excluded, BY_NAME, isImported)
  return matches
}

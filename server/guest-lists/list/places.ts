import type { Warnings } from '../warnings.ts'
import type { ListRow } from './row-reader.ts'

/**
 * Some shops write a row for each ticket, and repeat the order's quantity on every one. Such a row is one place.
 * Rows of one order that differ only in their tier are its items, and each has its own quantity.
 */
export function settlePlaces(guests: ListRow[], excluded: ListRow[], warnings: Warnings): void {
  const several = [...guests, ...excluded].filter(({ companions }) => companions)
  for (const keyOf of [orderOf, (row: ListRow) => orderOf(row) && `${orderOf(row)}\n${row.tier}`]) {
    for (const [key, rows] of Map.groupBy(several, keyOf)) {
      const tickets = new Set(rows.map(({ barcode, name, nameless }) => barcode ?? (nameless ? '' : name)))
      if (
        key &&
        tickets.size === rows.length &&
        rows.every(({ companions }) => companions === rows.length - 1)
      )
        for (const row of rows) delete row.companions
    }
  }
  for (const { row, companions } of guests) if (companions) warnings.add('places', { row })
}

function orderOf({ order, email }: ListRow): string | undefined {
  return order ?? email
}

import { newId } from '../base/random.ts'
import { HOST_NAME_LENGTH } from '../passes/parties.ts'
import type { KnownPass } from './known-passes.ts'
import type { ListRow } from './list/row-reader.ts'

export interface PlannedRow extends ListRow {
  /** A shop's id of the ticket, and when the shop stopped it. */
  key?: string
  stateAt?: number
  /** The host and their companions, if there are any. */
  group?: PlannedRow[]
}

/** Companions share their host's address, tier and order. A seat or a diet is the host's alone. */
export function withCompanions(guests: ListRow[]): PlannedRow[] {
  return guests.flatMap((host) => {
    if (!host.companions) return host
    const { row, name, email, tier, order } = host
    const group: PlannedRow[] = []
    group.push({ ...host, group })
    for (let number = 1; number <= host.companions; number++)
      group.push({ row, name: `${name.slice(0, HOST_NAME_LENGTH)} +${number}`, email, tier, order, group })
    return group
  })
}

/** The party of each host and companion who needs one. An order makes a party by itself. */
export function partiesOf(
  rows: PlannedRow[],
  matches: Map<ListRow, { pass: KnownPass }>,
): Map<ListRow, string> {
  const parties = new Map<ListRow, string>()
  for (const host of rows) {
    const { group, order } = host
    if (group?.[0] !== host || order) continue
    const known = group.map((row) => matches.get(row)?.pass.party)
    const party = known.find(Boolean) ?? newId()
    for (const [index, row] of group.entries()) if (!known[index]) parties.set(row, party)
  }
  return parties
}

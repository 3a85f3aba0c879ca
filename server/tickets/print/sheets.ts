import { setImmediate as letTheDoorRun } from 'node:timers/promises'
import { PASSES_PER_FILE, type PrintableCounts, type SheetOptions } from '../../../shared/tickets/print.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import { passSlices } from '../../passes/pass-slices.ts'
import { IS_VOID } from '../../passes/refunds.ts'
import type { Printable, Stock } from './job.ts'
import { printableOf, type TicketParts } from './ticket.ts'

const ROWS_AT_ONCE = 500
const PRINTABLE = `NOT ${IS_VOID} AND name <> '' AS printable`
const ANONYMOUS = "walk_up AND name = '' AS anonymous"

interface Row {
  id: string
  tier: string | null
  printable: number
  anonymous: number
}

/** Every pass of the event but its walk-ups without a name, in the order of issue, read a few at a time. */
async function* passesOf(
  { store, events }: TicketParts,
  tenant: string,
  eventId: string,
): AsyncGenerator<Row> {
  events.get(tenant, eventId)
  for (const slice of passSlices<Row>(store, { tenant, eventId }, ROWS_AT_ONCE, [
    'tier',
    PRINTABLE,
    ANONYMOUS,
  ])) {
    yield* slice.filter(({ anonymous }) => !anonymous)
    await letTheDoorRun()
  }
}

export async function countPrintable(
  parts: TicketParts,
  tenant: string,
  eventId: string,
): Promise<PrintableCounts> {
  const tiers = new Map<string, { count: number; issued: number }>()
  const all = { total: 0, issued: 0 }
  for await (const { tier, printable } of passesOf(parts, tenant, eventId)) {
    all.total += printable
    all.issued++
    if (!tier) continue
    const { count = 0, issued = 0 } = tiers.get(tier) ?? {}
    tiers.set(tier, { count: count + printable, issued: issued + 1 })
  }
  return {
    ...all,
    tiers: Array.from(tiers, ([tier, counts]) => ({ tier, ...counts })).filter(({ count }) => count),
  }
}

/**
 * One file's share of the chosen passes, and how many files they fill. `part` counts from 1.
 * A pass that is left out keeps its place, so that revoking it moves no other into a part that is already printed.
 */
export async function choosePrintables(
  parts: TicketParts,
  tenant: string,
  eventId: string,
  { tier, passes, part, kind }: SheetOptions & { kind: Stock['kind'] },
): Promise<{ printables: Printable[]; partCount: number }> {
  const unseen = new Set(passes)
  const ids: string[] = []
  for await (const row of passesOf(parts, tenant, eventId)) {
    if (passes && !unseen.delete(row.id)) continue
    if (!tier || row.tier === tier) ids.push(row.id)
  }
  if (unseen.size) throw notFound('pass in this event')
  const partCount = Math.ceil(ids.length / PASSES_PER_FILE)
  if (!partCount) throw new ApiError(404, 'nothing_to_print', 'No pass matches.')
  if (part > partCount) throw new ApiError(404, 'nothing_to_print', `The last part is ${partCount}.`)

  const printables: Printable[] = []
  for (const id of ids.slice((part - 1) * PASSES_PER_FILE, part * PASSES_PER_FILE)) {
    const isLeftOut =
      parts.passStates.get(tenant, id).status === 'revoked' ||
      !!parts.refunds.of(tenant, id) ||
      parts.journal.isErased(id)
    if (!isLeftOut) printables.push(printableOf(parts, tenant, id, kind))
    await letTheDoorRun()
  }
  if (!printables.length)
    throw new ApiError(404, 'nothing_to_print', 'Every pass of this part is revoked or erased.')
  return { printables, partCount }
}

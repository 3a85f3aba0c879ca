import { setImmediate as letTheDoorRun } from 'node:timers/promises'
import { PASSES_PER_FILE, type PrintableCounts, type SheetChoice } from '../../../shared/print.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import type { Layout, Printable } from './job.ts'
import { printableOf, type TicketParts } from './ticket.ts'

const ROWS_AT_ONCE = 500

interface Row {
  id: string
  tier: string | null
  status: string | null
  issuedAt: number
  position: number
}

/** Every pass of the event, in the order of issue, read a few at a time. */
async function* passesOf(
  { store, events }: TicketParts,
  tenant: string,
  eventId: string,
): AsyncGenerator<Row> {
  events.get(tenant, eventId)
  let last: Pick<Row, 'issuedAt' | 'position'> | undefined = { issuedAt: -1, position: 0 }
  while (last) {
    const rows: Row[] = store.all<Row>(
      `SELECT p.id, tier, status, issued_at AS issuedAt, p.rowid AS position
       FROM passes p LEFT JOIN pass_states s ON s.tenant = p.tenant AND s.id = p.id
       WHERE event_id = ? AND p.tenant = ? AND (issued_at, p.rowid) > (?, ?)
       ORDER BY issued_at, p.rowid LIMIT ${ROWS_AT_ONCE}`,
      eventId,
      tenant,
      last.issuedAt,
      last.position,
    )
    yield* rows
    last = rows[ROWS_AT_ONCE - 1]
    await letTheDoorRun()
  }
}

export async function countPrintable(
  parts: TicketParts,
  tenant: string,
  eventId: string,
): Promise<PrintableCounts> {
  const tiers = new Map<string, number>()
  let total = 0
  for await (const { tier, status } of passesOf(parts, tenant, eventId)) {
    if (status === 'revoked') continue
    total++
    if (tier) tiers.set(tier, (tiers.get(tier) ?? 0) + 1)
  }
  return { total, tiers: Array.from(tiers, ([tier, count]) => ({ tier, count })) }
}

/** One file's share of the chosen passes, and how many files they fill. `part` counts from 1. */
export async function choosePrintables(
  parts: TicketParts,
  tenant: string,
  eventId: string,
  { tier, passes, part, kind }: SheetChoice & { part: number; kind: Layout['kind'] },
): Promise<{ printables: Printable[]; partCount: number }> {
  const unseen = new Set(passes)
  const ids: string[] = []
  for await (const row of passesOf(parts, tenant, eventId)) {
    if (passes && !unseen.delete(row.id)) continue
    if (row.status !== 'revoked' && (!tier || row.tier === tier)) ids.push(row.id)
  }
  if (unseen.size) throw notFound('pass in this event')
  const partCount = Math.ceil(ids.length / PASSES_PER_FILE)
  if (!partCount) throw new ApiError(404, 'nothing_to_print', 'No pass matches, or all that do are revoked.')
  if (part > partCount) throw new ApiError(404, 'nothing_to_print', `The last part is ${partCount}.`)

  const printables: Printable[] = []
  for (const id of ids.slice((part - 1) * PASSES_PER_FILE, part * PASSES_PER_FILE)) {
    printables.push(printableOf(parts, tenant, id, kind))
    await letTheDoorRun()
  }
  return { printables, partCount }
}

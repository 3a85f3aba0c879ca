import { z } from 'zod'
import { SECOND } from '../../../shared/base/clock.ts'
import type { SettingsOf } from '../../../shared/sources/sources.ts'
import type { Adapter, ShopEntry, Ticket } from '../adapter.ts'
import type { Shop } from '../shop.ts'
import { CheckIn, IssuedTicket, listAll, Order } from './api.ts'

const OVERLAP_SECONDS = 60
/**
 * No filter finds a ticket whose name has changed, so the whole list is read again after a second for this many
 * tickets. That takes about a quarter of the rate limit, whatever the list's size.
 */
const TICKETS_PER_SECOND = 20
/** Such a list takes no more requests whole than by its changes. */
const SHORT_LIST = 100
const MAX_SINGLE_ORDERS = 20

/** Times are in seconds on the shop's clock. */
const Cursor = z
  .string()
  .transform((text) => text.split(' ').map(Number))
  .pipe(z.tuple([z.number(), z.number()]))
  .transform(([readAt, wholeDueAt]) => ({ readAt, wholeDueAt }))

/** The shop's pages show an event's id without its prefix. */
const eventIdOf = (event: string): string => (/^\d+$/.test(event) ? `ev_${event}` : event)

function stateOf({ status }: IssuedTicket, order?: Order): Ticket['state'] {
  if (status.startsWith('void') || order?.status?.startsWith('cancel'))
    return order?.refund_amount ? 'refunded' : 'cancelled'
  return status === 'valid' && order?.status !== 'pending' ? 'valid' : 'blocked'
}

function ticketOf(ticket: IssuedTicket, order?: Order): Ticket {
  const buyer = order?.buyer_details
  const answers = [
    { question: 'Seat', answer: ticket.reservation },
    ...(buyer?.custom_questions ?? []),
    ...(ticket.custom_questions ?? []),
  ]
  return {
    key: ticket.id,
    state: stateOf(ticket, order),
    barcode: ticket.barcode,
    // A key that may not read personal data gets asterisks.
    name: [ticket.full_name, buyer?.name].find((name) => name && /[^* ]/.test(name)),
    email: [ticket.email, buyer?.email].find((email) => email?.includes('@')),
    tier: ticket.description,
    order: ticket.order_id ?? undefined,
    fields: Object.fromEntries(
      answers.flatMap(({ question, answer }) => (question && answer ? [[question, answer]] : [])),
    ),
  }
}

function entryOf({ id, issued_ticket_id: key, check_in_at, quantity }: z.infer<typeof CheckIn>): ShopEntry {
  return { key, id, at: check_in_at * SECOND, direction: quantity < 0 ? 'out' : 'in' }
}

async function voidedSince(shop: Shop, event_id: string, since: number): Promise<IssuedTicket[]> {
  const { items } = await listAll(shop, '/v1/issued_tickets', { event_id, status: 'voided' }, IssuedTicket)
  return items.filter(({ voided_at, updated_at }) => (voided_at || updated_at || since) >= since)
}

/** Gives the orders of these tickets. Those that the query does not find are fetched one by one. */
async function ordersOf(
  shop: Shop,
  tickets: IssuedTicket[],
  query: Record<string, string | undefined>,
): Promise<Map<string, Order>> {
  const wanted = new Set(tickets.flatMap(({ order_id }) => order_id ?? []))
  if (wanted.size === 0) return new Map()
  const { items } = await listAll(shop, '/v1/orders', query, Order)
  const orders = new Map(items.map((order) => [order.id, order]))
  const missing = query['created_at.gte'] ? [...wanted].filter((id) => !orders.has(id)) : []
  if (missing.length > MAX_SINGLE_ORDERS) return ordersOf(shop, tickets, { event_id: query.event_id })
  for (const id of missing) orders.set(id, (await shop.json(shop.url(`/v1/orders/${id}`), Order)).body)
  return orders
}

export const ticketTailor: Adapter<SettingsOf<'ticket-tailor'>> = {
  name: 'Ticket Tailor',
  // A sync takes about four of the 5,000 requests that are allowed in half an hour, and check-ins need the rest.
  minGapMs: 5 * SECOND,
  headers: ({ token }) => ({ authorization: `Basic ${Buffer.from(`${token}:`).toString('base64')}` }),

  async read({ settings, shop, cursor }) {
    const event_id = eventIdOf(settings.event)
    const last = Cursor.safeParse(cursor).data
    const since = last && last.readAt < last.wholeDueAt ? last.readAt - OVERLAP_SECONDS : undefined
    const query = { event_id, 'created_at.gte': since?.toString() }
    const { items: issued, begunAt } = await listAll(shop, '/v1/issued_tickets', query, IssuedTicket)
    // An unknown event has an empty list too.
    if (!last && issued.length === 0) await shop.send(shop.url(`/v1/events/${event_id}`))
    const voided = since === undefined ? [] : await voidedSince(shop, event_id, since)
    const tickets = [...new Map([...issued, ...voided].map((ticket) => [ticket.id, ticket])).values()]
    const orders = await ordersOf(shop, tickets, query)
    const checkIns = settings.checkIns ? (await listAll(shop, '/v1/check_ins', query, CheckIn)).items : []
    const pause = tickets.length > SHORT_LIST ? tickets.length / TICKETS_PER_SECOND : 0
    return {
      tickets: tickets.map((ticket) => ticketOf(ticket, orders.get(ticket.order_id ?? ''))),
      isWhole: since === undefined,
      entries: checkIns.map(entryOf),
      cursor: `${begunAt} ${since === undefined ? begunAt + pause : last?.wholeDueAt}`,
    }
  },
}

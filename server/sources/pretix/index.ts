import type { z } from 'zod'
import { SECOND } from '../../../shared/base/clock.ts'
import { eventDay } from '../../../shared/events/wall-clock.ts'
import type { SettingsOf } from '../../../shared/sources/sources.ts'
import type { Adapter, Read, ShopEntry, Ticket } from '../adapter.ts'
import { SourceFailure } from '../failure.ts'
import { eventUrl } from './paths.ts'
import { Item, Order, paged, type Position, Question, Subevent } from './shapes.ts'
import { admits, type Catalogue, entriesOf, ticketOf } from './tickets.ts'

type PretixRead = Read<SettingsOf<'pretix'>>

async function readOrders({
  shop,
  settings,
  cursor,
}: PretixRead): Promise<{ orders: Order[]; since?: string }> {
  const url = eventUrl(shop, settings, 'orders/', {
    include_canceled_positions: 'true',
    modified_since: cursor,
    // Changes are read for all dates, because a ticket may have moved to another.
    subevent: cursor ? undefined : settings.subevent,
  })
  const orders = new Map<string, Order>()
  let first: { since?: string; count?: number } | undefined
  for await (const { body, headers } of shop.pages(url, paged(Order), (page) => page.body.next)) {
    // What changes while the later pages are read comes with the next sync.
    first ??= { since: headers['x-page-generated']?.toString(), count: body.count }
    for (const order of body.results) orders.set(order.code, order)
  }
  if (!cursor && orders.size < (first?.count ?? 0))
    throw new SourceFailure('bad_answer', `${url.host} sent ${orders.size} of ${first?.count} orders.`)
  return { orders: [...orders.values()], since: first?.since }
}

async function readAll<Thing extends { id: number }>(
  { shop, settings }: PretixRead,
  path: string,
  schema: z.ZodType<Thing>,
): Promise<Map<number, Thing>> {
  const things = new Map<number, Thing>()
  try {
    for await (const { body } of shop.pages(
      eventUrl(shop, settings, path),
      paged(schema),
      (page) => page.body.next,
    ))
      for (const thing of body.results) things.set(thing.id, thing)
  } catch (error) {
    // A proxy may pass on the orders alone. The tickets work without the names of products and questions.
    if (things.size > 0 || !(error instanceof SourceFailure) || error.cause !== 'not_found') throw error
  }
  return things
}

async function subeventOf(read: PretixRead, positions: Position[]): Promise<number | undefined> {
  const { settings, event } = read
  if (settings.subevent) return Number(settings.subevent)
  if (!positions.some(({ subevent }) => subevent)) return undefined
  const dates = [...(await readAll(read, 'subevents/', Subevent)).values()]
  const start = Date.parse(event.startsAt ?? '')
  const onTheDay = dates.filter(
    ({ date_from }) => !start || eventDay(Date.parse(date_from), event) === eventDay(start, event),
  )
  const [date, other] =
    onTheDay.length > 1 ? onTheDay.filter(({ date_from }) => Date.parse(date_from) === start) : onTheDay
  if (date && !other) return date.id
  throw new SourceFailure(
    'date_needed',
    "This is a series at pretix, and no one date of it is this event's. Give the event that date, or name the date's id.",
  )
}

export const pretix: Adapter<SettingsOf<'pretix'>> = {
  name: 'pretix',
  // pretix allows an organizer 360 requests a minute, and a sync takes one to four.
  minGapMs: 2 * SECOND,
  headers: ({ token }) => ({ authorization: `Token ${token}` }),
  async read(read) {
    const { orders, since } = await readOrders(read)
    const positions = orders.flatMap((order) => order.positions)
    const hasAnswers = positions.some(({ answers }) => answers.length > 0)
    const catalogue: Catalogue = {
      event: read.event,
      items: positions.length > 0 ? await readAll(read, 'items/', Item) : new Map<number, Item>(),
      questions: hasAnswers ? await readAll(read, 'questions/', Question) : new Map<number, Question>(),
      subevent: positions.length > 0 ? await subeventOf(read, positions) : undefined,
    }
    const isWhole = !read.cursor
    const tickets: Ticket[] = []
    const entries: ShopEntry[] = []
    for (const order of orders) {
      for (const position of order.positions) {
        if (admits(position, catalogue)) {
          tickets.push(ticketOf(order, position, catalogue))
          entries.push(...entriesOf(position))
        } else if (!isWhole) {
          // It may have been a ticket for this date before.
          tickets.push({ ...ticketOf(order, position, catalogue), state: 'cancelled' })
        }
      }
    }
    return { tickets, isWhole, entries, cursor: since }
  },
}

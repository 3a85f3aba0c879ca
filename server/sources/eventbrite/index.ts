import { z } from 'zod'
import { MINUTE, SECOND, toIso } from '../../../shared/base/clock.ts'
import type { SettingsOf } from '../../../shared/sources/sources.ts'
import type { Adapter, ShopEntry, Ticket } from '../adapter.ts'
import { SourceFailure } from '../failure.ts'
import type { Page, Shop } from '../shop.ts'
import { Attendee, entriesOf, ticketOf } from './attendees.ts'

/** A change can take a while to show in Eventbrite's lists, so each read overlaps the one before. */
const OVERLAP_MS = 5 * MINUTE

const Attendees = z.object({
  pagination: z.object({ has_more_items: z.boolean(), continuation: z.string().nullish() }),
  attendees: z.array(Attendee),
})

function nextPage({ body: { pagination }, url }: Page<z.infer<typeof Attendees>>): URL | undefined {
  if (!pagination.has_more_items) return undefined
  if (!pagination.continuation)
    throw new SourceFailure('bad_answer', `${url.host} has more attendees, and names no next page.`)
  const next = new URL(url)
  next.searchParams.set('continuation', pagination.continuation)
  return next
}

/** Eventbrite refuses a token with 400 as well as with 401, and only the body tells that from other faults. */
async function explain(error: unknown, shop: Shop, url: URL): Promise<unknown> {
  if (!(error instanceof SourceFailure) || !error.message.endsWith('answered 400.')) return error
  const { body } = await shop.send(url, { accept: [400] })
  if (!body.includes('"INVALID_AUTH')) return error
  return new SourceFailure('token_refused', `${url.host} answered 400: the token is wrong, or has expired.`)
}

export const eventbrite: Adapter<SettingsOf<'eventbrite'>> = {
  name: 'Eventbrite',
  // At most 900 of the 2,000 calls that a token may make in an hour.
  minGapMs: 4 * SECOND,
  headers: ({ token }) => ({ authorization: `Bearer ${token}` }),

  async read({ settings, shop, cursor }) {
    const first = shop.url(`/v3/events/${settings.event}/attendees/`, {
      expand: 'assigned_unit',
      changed_since: cursor,
    })
    const tickets = new Map<string, Ticket>()
    const entries: ShopEntry[] = []
    let begunAt: number | undefined
    try {
      for await (const { body, headers } of shop.pages(first, Attendees, nextPage)) {
        // The shop's clock counts, because this computer's may be wrong.
        begunAt ??= Date.parse(headers.date ?? '')
        for (const attendee of body.attendees) {
          tickets.set(attendee.id, ticketOf(attendee))
          entries.push(...entriesOf(attendee, begunAt || Date.now()))
        }
      }
    } catch (error) {
      throw await explain(error, shop, first)
    }
    return {
      tickets: [...tickets.values()],
      isWhole: !cursor,
      entries,
      // Eventbrite takes no fraction of a second.
      cursor: begunAt ? toIso(begunAt - OVERLAP_MS).replace(/\.\d+/, '') : cursor,
    }
  },
}

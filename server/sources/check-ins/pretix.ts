import { z } from 'zod'
import { toIso } from '../../../shared/base/clock.ts'
import type { SettingsOf } from '../../../shared/sources/sources.ts'
import { SourceFailure } from '../failure.ts'
import { eventUrl } from '../pretix/paths.ts'
import type { Shop } from '../shop.ts'
import type { Sender } from './sender.ts'

type Settings = SettingsOf<'pretix'>

const List = z.object({
  id: z.number(),
  all_products: z.boolean().default(true),
  limit_products: z.array(z.number()).default([]),
  subevent: z.number().nullish(),
})
type List = z.infer<typeof List>
const Lists = z.object({ next: z.string().nullish(), results: z.array(List) })
const Position = z.object({ item: z.number(), subevent: z.number().nullish() })
/** A refusal has a `reason`. One without, such as a 400 for a list that is gone, is not about the ticket. */
const Redeemed = z.object({ status: z.string().optional(), reason: z.string().nullish() })

const knownLists = new WeakMap<Shop, List[]>()

async function listsOf(shop: Shop, settings: Settings): Promise<List[]> {
  const known = knownLists.get(shop)
  if (known) return known
  const lists: List[] = []
  const first = eventUrl(shop, settings, 'checkinlists/')
  for await (const { body } of shop.pages(first, Lists, ({ body }) => body.next)) lists.push(...body.results)
  // The oldest list for all products is the one that pretix makes for the entrance.
  lists.sort((a, b) => Number(b.all_products) - Number(a.all_products) || a.id - b.id)
  knownLists.set(shop, lists)
  return lists
}

async function listFor(shop: Shop, settings: Settings, key: string): Promise<number | undefined> {
  if (settings.checkInList) return Number(settings.checkInList)
  const lists = await listsOf(shop, settings)
  const general = lists.find(({ all_products, subevent }) => all_products && !subevent)
  if (general ?? lists.length <= 1) return (general ?? lists[0])?.id
  const url = eventUrl(shop, settings, `orderpositions/${key}/`, {
    include_canceled_positions: 'true',
  })
  const { item, subevent } = (await shop.json(url, Position)).body
  return lists.find(
    (list) =>
      (list.all_products || list.limit_products.includes(item)) &&
      (!list.subevent || list.subevent === subevent),
  )?.id
}

export const toPretix: Sender<Settings> = {
  // 240 of the 360 requests that pretix allows in a minute.
  gapMs: 250,

  async send(shop, settings, { id, key, barcode, at, direction }) {
    if (!barcode) return false
    const url = shop.url(`/api/v1/organizers/${settings.organizer}/checkinrpc/redeem/`)
    const list = await listFor(shop, settings, key)
    if (list !== undefined) {
      const { body } = await shop.json(url, Redeemed, {
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({
          secret: barcode,
          lists: [list],
          type: direction === 'in' ? 'entry' : 'exit',
          datetime: toIso(at),
          // pretix keeps one check-in for a nonce, however often it comes.
          nonce: id,
          // The guest is through the door already, whatever pretix would have said.
          force: true,
          ignore_unpaid: true,
          questions_supported: false,
        }),
        accept: [400, 404],
      })
      if (body.status === 'ok' || body.reason) return body.status === 'ok'
    }
    knownLists.delete(shop)
    throw new SourceFailure('not_found', `${url.host} has no check-in list for this ticket.`)
  },
}

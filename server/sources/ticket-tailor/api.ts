import { z } from 'zod'
import { SourceFailure } from '../failure.ts'
import type { Shop } from '../shop.ts'

const Text = z
  .string()
  .nullish()
  .transform((text) => text?.trim() || undefined)
/** It becomes a part of a path. */
const Id = z.string().regex(/^\w+$/)
const Questions = z.array(z.object({ question: Text, answer: Text.catch(undefined) })).nullish()

/** Its times are in seconds. */
export const IssuedTicket = z.object({
  id: Id,
  barcode: Text,
  status: z.string(),
  description: Text,
  full_name: Text,
  email: Text,
  order_id: Id.nullish(),
  reservation: Text.catch(undefined),
  custom_questions: Questions,
  voided_at: z.coerce.number().nullish(),
  updated_at: z.number().nullish(),
})
export type IssuedTicket = z.infer<typeof IssuedTicket>

export const Order = z.object({
  id: Id,
  status: Text,
  refund_amount: z.number().nullish(),
  buyer_details: z.object({ name: Text, email: Text, custom_questions: Questions }).nullish(),
})
export type Order = z.infer<typeof Order>

/** A `quantity` of -1 is a check-out. */
export const CheckIn = z.object({
  id: Id,
  issued_ticket_id: Id,
  check_in_at: z.number(),
  quantity: z.number().default(1),
})

export interface Listed<Item> {
  items: Item[]
  /** When the first page was made, in seconds on the shop's clock. NaN if it does not say. */
  begunAt: number
}

/** Each page starts after the last id of the one before. */
export async function listAll<Item extends { id: string }>(
  shop: Shop,
  path: string,
  query: Record<string, string | undefined>,
  item: z.ZodType<Item>,
): Promise<Listed<Item>> {
  const schema = z.object({ data: z.array(item), links: z.object({ next: z.string().nullish() }) })
  const pages = shop.pages(shop.url(path, { ...query, limit: '100' }), schema, ({ body, url }) => {
    if (!body.links.next) return undefined
    const last = body.data.at(-1)
    if (!last) throw new SourceFailure('bad_answer', `${url.host} sent an empty page before the last.`)
    return shop.url(path, { ...query, limit: '100', starting_after: last.id })
  })
  const items: Item[] = []
  let begunAt: number | undefined
  for await (const { body, headers } of pages) {
    begunAt ??= Date.parse(headers.date ?? '') / 1000
    items.push(...body.data)
  }
  return { items, begunAt: begunAt ?? NaN }
}

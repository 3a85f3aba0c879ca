import { z } from 'zod'

const text = z.string().nullish()
const id = z.number().nullish()
const flag = z.boolean().nullish()
/** pretix keeps a name in each language of the shop. */
const Words = z
  .union([z.string(), z.record(z.string(), z.string().nullable())])
  .transform((words) =>
    typeof words === 'string' ? words : ([words.en, ...Object.values(words)].find(Boolean) ?? ''),
  )

export const Position = z.object({
  id: z.number(),
  secret: z.string(),
  item: id,
  variation: id,
  addon_to: id,
  subevent: id,
  canceled: flag,
  blocked: z.array(z.string()).nullish(),
  valid_from: text,
  valid_until: text,
  attendee_name: text,
  attendee_email: text,
  company: text,
  seat: z.object({ name: text }).nullish(),
  answers: z.array(z.object({ question: id, question_identifier: text, answer: text })).default([]),
  checkins: z.array(z.object({ id, datetime: z.string(), type: text, auto_checked_in: flag })).default([]),
})
export type Position = z.infer<typeof Position>

export const Order = z.object({
  code: z.string(),
  status: z.enum(['n', 'p', 'e', 'c', 'r']),
  email: text,
  valid_if_pending: flag,
  require_approval: flag,
  cancellation_date: text,
  invoice_address: z.object({ name: text, company: text }).nullish(),
  refunds: z.array(z.object({ state: text, created: text })).default([]),
  positions: z.array(Position),
})
export type Order = z.infer<typeof Order>

export const Item = z.object({
  id: z.number(),
  name: Words,
  admission: flag,
  variations: z.array(z.object({ id: z.number(), value: Words })).default([]),
})
export type Item = z.infer<typeof Item>

export const Question = z.object({ id: z.number(), question: Words, type: text })
export type Question = z.infer<typeof Question>

export const Subevent = z.object({ id: z.number(), date_from: z.string() })
export type Subevent = z.infer<typeof Subevent>

export interface Paged<Result> {
  count?: number
  next?: string | null
  results: Result[]
}

export function paged<Result>(result: z.ZodType<Result>): z.ZodType<Paged<Result>> {
  return z.object({ count: z.number().optional(), next: text, results: z.array(result) })
}

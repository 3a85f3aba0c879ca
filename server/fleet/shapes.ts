// What other kiosks send is checked before it is kept. Fields that a newer version adds are let through.
import { z } from 'zod'
import type { Batch, Heads } from './batch.ts'
import type { Reservation, ReservationAnswer, Presence } from './transport.ts'

const text = z.string()
const count = z.number().int().nonnegative()
const heads = z.record(text, count)
const present = z.unknown().refine((value) => value !== undefined)
const passage = z.object({
  id: text,
  at: z.number(),
  lockId: text,
  direction: z.enum(['in', 'out']),
  area: text,
  day: text,
  stamp: text.optional(),
  hlc: z.number().optional(),
})
const today = z.object({
  day: text,
  from: z.number(),
  until: z.number(),
  now: z.number(),
  spans: z.record(text, z.array(z.object({ offset: z.number(), after: z.number() }))),
})
const entry = z.object({
  hlc: count,
  tenant: text,
  type: text,
  body: present,
  personal: z.object({ subject: text, data: present, salt: text.optional() }).optional(),
})

function guard<Value>(shape: z.ZodType): (value: unknown) => value is Value {
  return (value): value is Value => z.validate(shape, value)
}

export const isHeads = guard<Heads>(heads)
export const isPresence = guard<Presence>(
  z.object({ heads, marks: heads.optional(), at: z.number(), version: text.max(100) }),
)
export const isReservation = guard<Reservation>(
  passage.extend({
    tenant: text,
    eventId: text,
    passId: text,
    known: z.array(text).optional(),
    today: today.optional(),
  }),
)
export const isReservationAnswer = guard<ReservationAnswer>(
  z.object({
    passages: z.array(passage),
    hlc: z.number().optional(),
    undone: z.array(text).optional(),
    inside: z.number().optional(),
    entering: z.number().optional(),
  }),
)
export const isBatch = guard<Batch>(
  z.object({
    origin: text,
    first: count.min(1),
    entries: z.array(entry).min(1),
    digests: z.array(text.nullable()),
    signature: text,
  }),
)

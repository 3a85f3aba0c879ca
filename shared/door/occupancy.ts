import { z } from 'zod'
import { line } from '../base/fields.ts'
import { Occupancy } from './reports.ts'

export const MAX_CLICK = 10_000
export const MAX_CLICK_AGE_DAYS = 7

const OwnId = z
  .string()
  .regex(/^[\w-]{1,64}$/, 'must be up to 64 letters, digits, - or _')
  .optional()
  .describe('Made by the caller, and unique in the event. A repeat counts once, at any computer.')
const Time = z.iso.datetime({ offset: true })

export const Click = z.object({
  change: z
    .int()
    .min(-MAX_CLICK)
    .max(MAX_CLICK)
    .describe('People without a pass who came (+), or anyone who left unscanned (−).'),
  id: OwnId,
  at: Time.optional().describe(`When it was made, if not now. At most ${MAX_CLICK_AGE_DAYS} days ago.`),
  sentAt: Time.optional().describe(
    'The time of sending by the clock that gave `at`, which may then be wrong.',
  ),
})
export type Click = z.infer<typeof Click>

export const NewCorrection = z.object({
  inside: z.int().min(0).max(10_000_000).describe('How many are really inside.'),
  reason: line(200).describe("It is erased with the event's guests, but not with a single guest."),
  id: OwnId,
})
export type NewCorrection = z.infer<typeof NewCorrection>

export const Count = Occupancy.pick({ inside: true })
export type Count = z.infer<typeof Count>

export const AreaQuery = z.object({
  area: z.string().max(100).default('').describe('An inner area. The default is the event itself.'),
})

export const Inside = z.object({
  count: z.int().describe('With clicks and corrections, so it can differ from the number of items.'),
  items: z.array(z.object({ id: z.string(), name: z.string().describe('Empty for an erased guest.') })),
})
export type Inside = z.infer<typeof Inside>

export const OccupancyQuery = AreaQuery.extend({
  day: z.iso.date().optional().describe("One of the event's days. The default is all of them."),
})
export type OccupancyQuery = z.infer<typeof OccupancyQuery>

export const OccupancyReport = Occupancy.extend({
  inside: z.int().describe('At the end of the time covered.'),
  at: z.iso.datetime(),
  timeZone: z.string(),
  innerAreas: z.array(z.string()),
  days: z.array(z.iso.date()).describe("The event's days on which the count changed."),
  isPartial: z.boolean().describe("Another computer's records may be missing."),
  peak: z.object({ inside: z.int(), at: z.iso.datetime() }).optional().describe('When it was first reached.'),
  minutesOver: z.int().describe('The time above capacity, rounded up.'),
  overCapacity: z
    .array(
      z.object({
        from: z.iso.datetime(),
        until: z.iso.datetime().optional().describe('Missing if it lasts to the end of the time covered.'),
        by: z.int().describe('The most people too many.'),
      }),
    )
    .describe('Each time above capacity, oldest first, also where doors that were apart caused it together.'),
  totals: z.object({ admits: z.int(), exits: z.int(), clickedIn: z.int(), clickedOut: z.int() }),
  bucketMinutes: z.int(),
  buckets: z
    .array(z.object({ from: z.iso.datetime(), highest: z.int(), last: z.int() }))
    .describe('Oldest first and without gaps.'),
  corrections: z.array(
    z.object({
      kind: z.enum(['correction', 'check_out', 'day_end']),
      at: z.iso.datetime(),
      before: z.int(),
      inside: z.int(),
      by: z.string().optional(),
      reason: z.string().optional(),
    }),
  ),
})
export type OccupancyReport = z.infer<typeof OccupancyReport>

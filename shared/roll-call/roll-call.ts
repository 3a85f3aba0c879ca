import { z } from 'zod'
import { StaffAction } from '../door/verdict.ts'

export const MAX_TICKS = 200
export const MAX_PRINTED_NAMES = 10_000
export const MAX_LISTED_ROLL_CALLS = 50

const OwnId = z.string().regex(/^[\w-]{1,64}$/, 'must be up to 64 letters, digits and dashes')

export const NewRollCall = z.object({
  id: OwnId.optional().describe('Made by the caller. Repeating it starts no second roll call.'),
})

export const Tick = z.object({
  id: OwnId.describe('Made by the caller. Repeating it changes nothing.'),
  passId: z.string().max(100),
  safe: z.boolean().describe('`false` takes a tick back.'),
})
export type Tick = z.infer<typeof Tick>

export const Ticks = z.object({ ticks: z.array(Tick).min(1).max(MAX_TICKS) })

export const Person = z.object({
  id: z.string().describe("The pass's id."),
  name: z.string().describe('Empty in the record of a guest who has been erased since.'),
  tier: z.string().optional(),
  safe: StaffAction.optional().describe('Who ticked the name off, and when. Without it, they are missing.'),
})
export type Person = z.infer<typeof Person>

export const Tally = z.object({
  safe: z.number(),
  missing: z.number(),
  unnamed: z
    .number()
    .describe(
      'How many more were counted in without a name. Below zero, that many left unscanned and may be among the missing.',
    ),
})
export type Tally = z.infer<typeof Tally>

export const RollCall = z.object({ id: z.string(), started: StaffAction, ended: StaffAction.optional() })
export type RollCall = z.infer<typeof RollCall>

export const CountedRollCall = RollCall.extend(Tally.shape)
export type CountedRollCall = z.infer<typeof CountedRollCall>

export const Roll = CountedRollCall.extend({
  cursor: z.string().describe('Pass it as `since` to get only what has changed.'),
  whole: z.boolean().describe('`people` is everyone, and not only those who changed.'),
  people: z.array(Person).describe('In no order.'),
  gone: z.array(z.string()).describe('The passes that have left the list.'),
})
export type Roll = z.infer<typeof Roll>

export const PaperLanguage = z.enum(['en', 'de', 'fr', 'es'])
export type PaperLanguage = z.infer<typeof PaperLanguage>

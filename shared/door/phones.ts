import { z } from 'zod'
import { Direction } from './verdict.ts'

export const MAX_LISTED_DEEDS = 200

export const HeldReason = z
  .enum(['signed_out', 'unreadable', 'door_gone', 'not_allowed', 'refused'])
  .describe(
    '`signed_out`: the phone was no longer signed in. `unreadable`: this version does not know the deed. `door_gone`: its door or event is not known here. `not_allowed`: the phone lacks the role. `refused`: what it refers to is not known here, or it is too old.',
  )
export type HeldReason = z.infer<typeof HeldReason>

export const HeldDeed = z.object({
  id: z.string(),
  why: HeldReason,
  at: z.string(),
  kind: z.string().describe("The deed's kind, or `unknown`."),
  decision: z.enum(['admit', 'deny']).optional(),
  direction: Direction.optional(),
  look: z.literal(true).optional(),
  change: z.number().optional(),
  name: z.string().optional().describe("The guest's name."),
})
export type HeldDeed = z.infer<typeof HeldDeed>

export const Phone = z.object({
  id: z.string(),
  name: z.string(),
  lockId: z.string(),
  lockName: z.string().describe('Empty if the door has been removed.'),
  eventId: z.string().optional(),
  signedIn: z.boolean(),
  lastContact: z.string().describe('With another computer, this is up to five minutes behind.'),
  inContact: z.boolean(),
  listAt: z.string().optional().describe('When its list was last current.'),
  holds: z.number().describe('The deeds that it still held at its last contact.'),
  held: z.number().describe('Its deeds that wait here for an admin.'),
})
export type Phone = z.infer<typeof Phone>

export const HeldChoice = z.object({
  ids: z
    .array(z.string().max(100))
    .min(1)
    .max(MAX_LISTED_DEEDS)
    .describe('Those already settled are passed over.'),
})

export const HeldLeft = z.object({
  settled: z.number(),
  held: z.number().describe('How many still wait, such as those that cannot be entered.'),
})
export type HeldLeft = z.infer<typeof HeldLeft>

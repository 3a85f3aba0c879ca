import { z } from 'zod'
import { Page } from '../base/fields.ts'
import { DeskGuest } from '../door/desk.ts'

export const Search = z.object({
  q: z.string().max(200).default(''),
  limit: Page.shape.limit.unwrap().max(500).default(30),
})

export const FoundGuest = DeskGuest.extend({
  near: z
    .literal(true)
    .optional()
    .describe('The name only sounds like what was typed, or is spelt nearly so.'),
})
export type FoundGuest = z.infer<typeof FoundGuest>

import { z } from 'zod'
import { Refund } from '../passes/refund.ts'

export const MAX_SHOWN_CHANGES = 200

const Difference = z.object({
  what: z.enum(['name', 'email', 'tier', 'barcode', 'order', 'field']),
  label: z.string().optional().describe("The field's label."),
  from: z.string().optional(),
  to: z.string().optional(),
})
export type Difference = z.infer<typeof Difference>

const Named = z.object({ passId: z.string(), name: z.string() })

const ChangedGuest = Named.extend({
  differences: z.array(Difference),
  outcome: z
    .enum([...Refund.shape.kind.options, 'returned', 'transferred', 'joined', 'left'])
    .optional()
    .describe("`transferred` ends the old holder's codes. `joined` and `left` are about the list."),
})
export type ChangedGuest = z.infer<typeof ChangedGuest>

export const ImportChanges = z.object({
  changed: z.array(ChangedGuest).describe(`The first ${MAX_SHOWN_CHANGES}.`),
  missing: z
    .array(Named)
    .describe(
      `The first ${MAX_SHOWN_CHANGES} guests of earlier imports whom this list lacks. They stay valid.`,
    ),
  missingCount: z.number(),
  kept: z.number().describe("Guests whose rows are as before, and who keep staff's corrections."),
  erased: z.number().describe('Rows of erased guests. They get no new pass.'),
  remembered: z.boolean().describe('Whether columns were chosen as at an earlier import.'),
})
export type ImportChanges = z.infer<typeof ImportChanges>

export const Undone = z.object({
  undone: z.number().describe('Passes that are as before, or on hold if the import made them.'),
  entered: z.number().describe('Guests who have entered since, and were left as they are.'),
})
export type Undone = z.infer<typeof Undone>

export const LastImport = z.object({
  id: z.string(),
  at: z.string(),
  counts: z.object({ new: z.number(), updated: z.number(), cancelled: z.number() }),
  undone: Undone.optional(),
})
export type LastImport = z.infer<typeof LastImport>

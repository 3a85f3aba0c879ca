import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'
import { DeskGuest } from '../door/desk.ts'
import { FieldLabel, FieldText, ListName } from '../passes/extras.ts'
import { PassStatus } from '../passes/passes.ts'
import { PassMail } from '../tickets/mail.ts'
import { GUEST_SORTS, GUEST_STATES, MAX_CHANGED_AT_ONCE, MAX_ROWS } from './limits.ts'
import { Search } from './search.ts'

export const GuestView = z.object({
  q: Search.shape.q,
  state: z
    .enum(GUEST_STATES)
    .optional()
    .describe(
      '`expected` has not arrived and is not revoked. `unsent` has had no mail, and none waits here.',
    ),
  list: ListName.optional(),
  tier: line(100).optional(),
  field: FieldLabel.optional().describe('Only guests who have this field.'),
  text: FieldText.optional().describe('With `field`: a part of its text. Accents and case do not count.'),
  sort: z.enum(GUEST_SORTS).optional().describe('By default the best match with `q`, and else the name.'),
  sortField: FieldLabel.optional().describe('The label, for `sort=field`.'),
  direction: z.enum(['ascending', 'descending']).default('ascending'),
})
export type GuestView = z.infer<typeof GuestView>

export const RowQuery = z.object({
  ids: z
    .string()
    .refine((ids) => ids.split(',').length <= MAX_ROWS, `must be at most ${MAX_ROWS} ids`)
    .describe(`Up to ${MAX_ROWS} ids of passes, with commas between them.`),
})

export const GuestRow = DeskGuest.extend({ mail: PassMail.shape.state })
export type GuestRow = z.infer<typeof GuestRow>

export const BulkChange = z.discriminatedUnion('action', [
  z.object({ action: z.literal('tier'), tier: blankable(line(100)).describe('None takes the tier away.') }),
  z.object({ action: z.literal(['join', 'leave']), list: ListName }),
  z.object({
    action: z.literal('field'),
    label: FieldLabel,
    text: blankable(FieldText).describe('None takes the field away.'),
  }),
  z.object({ action: z.literal('status'), status: PassStatus }),
  z.object({ action: z.literal('mail') }).describe('Mails each pass that has not been sent.'),
])
export type BulkChange = z.infer<typeof BulkChange>

export const GuestChanges = z.object({
  passIds: z.array(z.string().max(100)).max(MAX_CHANGED_AT_ONCE),
  change: BulkChange,
})
export type GuestChanges = z.infer<typeof GuestChanges>

export const BulkOutcome = z.object({
  changed: z.number(),
  unchanged: z.number().describe('They were so already.'),
  refused: z.array(z.object({ error: z.string(), message: z.string(), passIds: z.array(z.string()) })),
})
export type BulkOutcome = z.infer<typeof BulkOutcome>

import { z } from 'zod'
import { line } from '../base/fields.ts'
import { Scan } from '../door/verdict.ts'
import { FIELD_LIMITS } from '../passes/fields.ts'
import { MAX_TYPED_LENGTH } from './offer.ts'

export const SelfCheckInSettings = z
  .object({
    enabled: z.boolean(),
    proof: z
      .enum(['email', 'order', 'field'])
      .describe('The second fact, which a guest gives after their name.'),
    field: line(FIELD_LIMITS.label).optional().describe("With `field`: the field's label, which guests see."),
  })
  .refine(({ proof, field }) => proof !== 'field' || !!field, {
    path: ['field'],
    message: 'must name a field',
  })
export type SelfCheckInSettings = z.infer<typeof SelfCheckInSettings>

export const SelfCheckIn = Scan.pick({ scanId: true, screen: true, unseen: true }).extend({
  name: line(MAX_TYPED_LENGTH).describe('Accents, case and the order of the words do not matter.'),
  proof: line(MAX_TYPED_LENGTH).describe('The second fact that the event asks for.'),
})
export type SelfCheckIn = z.infer<typeof SelfCheckIn>

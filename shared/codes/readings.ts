import { z } from 'zod'
import { Medium, Reason } from '../door/verdict.ts'

/** What a scanner or its host did to a code, and the server undid. */
const Repair = z.enum(['control_characters', 'prefix', 'caps_lock', 'physical_keys', 'layout', 'doubled'])
export type Repair = z.infer<typeof Repair>

export const Reading = z.object({
  code: z.string().describe('The text after repairs.'),
  repairs: z.array(Repair),
  layout: z
    .string()
    .optional()
    .describe('With the repair `layout`: the XKB name of a layout that would have typed this.'),
  carrier: Medium.optional(),
  fault: Reason.optional(),
  pass: z
    .object({ id: z.string(), eventId: z.string(), name: z.string(), tier: z.string().optional() })
    .optional(),
})
export type Reading = z.infer<typeof Reading>

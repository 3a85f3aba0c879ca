import { z } from 'zod'

export const Refund = z.object({
  kind: z
    .enum(['refunded', 'cancelled', 'blocked', 'unpaid', 'unapproved', 'not_coming', 'undone'])
    .describe('With `undone`, the import that made the pass was undone.'),
  source: z.string().optional().describe('The ticket shop or other source. A plain file has none.'),
  at: z.string().describe('When it happened, or else when it was imported.'),
})
export type Refund = z.infer<typeof Refund>

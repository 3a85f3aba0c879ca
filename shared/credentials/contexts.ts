import { z } from 'zod'

export const MAX_CONTEXT_BYTES = 256 * 1024

/** A JSON-LD context that an admin has added. */
export const AddedContext = z.object({
  id: z.string(),
  url: z.string(),
  source: z.enum(['upload', 'fetched']),
  addedAt: z.string(),
  bytes: z.number(),
})
export type AddedContext = z.infer<typeof AddedContext>

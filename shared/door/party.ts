import { z } from 'zod'

/** The most members that a verdict names, and that one step checks in. */
export const MAX_PARTY_MEMBERS = 50
/** The most members that are counted, so that an agency's order does not slow each of its scans. */
export const MAX_PARTY_SIZE = 1000

export const PartyMember = z.object({
  id: z.string(),
  name: z.string(),
  tier: z.string().optional(),
  status: z.enum(['valid', 'suspended']),
  inside: z.boolean(),
})
export type PartyMember = z.infer<typeof PartyMember>

/** The tickets of one order, or a guest and their companions. Revoked and erased passes are left out. */
export const Party = z.object({
  size: z.number().int().describe('The guest is included.'),
  inside: z.number().int().describe("How many of them are in the door's area."),
  members: z
    .array(PartyMember)
    .describe(`At most ${MAX_PARTY_MEMBERS}. Of a larger party, those who have yet to pass the door.`),
  isLarger: z.literal(true).optional().describe(`Only its first ${MAX_PARTY_SIZE} passes were counted.`),
})
export type Party = z.infer<typeof Party>

import { z } from 'zod'
import { MAX_PARTY_SIZE } from '../passes/extras.ts'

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
    .describe(`By name. An order of more than ${MAX_PARTY_SIZE} passes is no party.`),
})
export type Party = z.infer<typeof Party>

import { z } from 'zod'
import { Cause } from './sources.ts'

export const CheckInStatus = z.object({
  waiting: z.int().describe('Entries and exits that the shop does not have yet.'),
  refused: z.int().describe('Those that the shop would not take from this computer.'),
  cause: Cause.optional().describe("Why this computer's last attempt failed."),
})
export type CheckInStatus = z.infer<typeof CheckInStatus>

import { z } from 'zod'
import { SyncStatus } from '../fleet/fleet.ts'
import { Occupancy } from './reports.ts'
import { Verdict } from './verdict.ts'

const VerdictMessage = z
  .object({
    type: z.literal('verdict'),
    verdict: Verdict,
    screen: z
      .string()
      .optional()
      .describe(
        'The screen at which the guest stands. Without it they are at one of the scanners of the door.',
      ),
    scanId: z.string().optional().describe('With `screen`: which of its scans this answers.'),
  })
  .describe("One of this computer's own verdicts.")
export type VerdictMessage = z.infer<typeof VerdictMessage>

export const DoorMessage = z.discriminatedUnion('type', [
  z
    .object({
      type: z.literal('state'),
      inService: z.boolean(),
      clockSetBackMs: z
        .number()
        .optional()
        .describe("The computer's clock went back by this much, and staff have not accepted that yet."),
      listsStaleAt: z
        .string()
        .optional()
        .describe('A status list cannot be synced, and is too old for the door from this time on.'),
      standing: SyncStatus.optional().describe('Left out while the venue has no other computer.'),
      inside: z.int().optional().describe("On an event's socket, as are `capacity` and `innerAreas`."),
      capacity: Occupancy.shape.capacity.optional(),
      innerAreas: z.array(Occupancy).optional(),
    })
    .describe(
      'Comes on connecting, at least every two seconds, and soon after a count that it holds changes.',
    ),
  VerdictMessage,
  z
    .object({ type: z.literal('changed') })
    .describe('A door, its event or the venue was edited, or guests were erased. Read them again.'),
  z
    .object({ type: z.literal('merged') })
    .describe(
      "On an event's socket: other computers' or phones' changes have arrived, or a verdict was undone, so guests, verdicts and counts may differ.",
    ),
])
export type DoorMessage = z.infer<typeof DoorMessage>

import { z } from 'zod'
import { MINUTE } from '../base/clock.ts'
import { line } from '../base/fields.ts'
import { MAX_PARTY_SIZE } from '../passes/extras.ts'
import { Pass } from '../passes/passes.ts'
import { Party } from './party.ts'
import { KeptAnswer } from './steps.ts'
import { Scan, ScanAnswer, Verdict } from './verdict.ts'

/** Staff pick a name instead of scanning. */
export const CheckIn = Scan.pick({
  direction: true,
  scanId: true,
  look: true,
  unseen: true,
  answers: true,
}).extend({
  passId: z.string(),
  override: line(500).optional().describe('A reason to let the guest in even if the door says no.'),
})
export type CheckIn = z.infer<typeof CheckIn>

export const PartyCheckIn = Scan.pick({ direction: true, scanId: true, unseen: true, answers: true }).extend({
  passIds: z.array(z.string().max(100)).min(1).max(MAX_PARTY_SIZE),
})
export type PartyCheckIn = z.infer<typeof PartyCheckIn>

export const PartyVerdicts = z.object({
  items: z.array(ScanAnswer).describe('One verdict for each guest, in the order of `passIds`.'),
  party: Party.optional().describe("The first guest's party afterwards."),
})
export type PartyVerdicts = z.infer<typeof PartyVerdicts>

export const AtEvent = z.object({
  eventId: z
    .string()
    .optional()
    .describe("The event that `arrivedAt` and `inside` are about. The default is the pass's own."),
  lockId: z
    .string()
    .optional()
    .describe("Names the event by one of its doors. `party` then counts that door's area."),
})
export type AtEvent = z.infer<typeof AtEvent>

export const Note = z.object({ text: z.string().trim().max(1000).describe('Empty text removes the note.') })

/** How long staff who may not correct entries can take back their own check-in. */
export const OWN_UNDO_MS = 2 * MINUTE

export const Undo = z.object({ verdictId: z.string() })

export const DeskGuest = Pass.extend({
  note: z.string().optional(),
  arrivedAt: z.string().optional().describe('The first entry, if there has been one.'),
  inside: z.boolean(),
})
export type DeskGuest = z.infer<typeof DeskGuest>

export const GuestHistory = z.object({
  guest: DeskGuest,
  party: Party.optional(),
  verdicts: z.array(Verdict).describe('The last 200, newest first, looks included.'),
  answers: z.array(KeptAnswer).optional().describe("The last 200 answers to doors' steps, newest first."),
})
export type GuestHistory = z.infer<typeof GuestHistory>

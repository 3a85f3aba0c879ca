import { z } from 'zod'
import { Refund } from '../passes/refund.ts'
import { WatchMatch } from '../watch-list/watch-list.ts'
import { Party } from './party.ts'
import { Answers, OpenStep } from './steps.ts'

export const REASONS = [
  'ok',
  'already_used',
  'revoked',
  'suspended',
  'expired',
  'not_yet_valid',
  'wrong_event',
  'wrong_tier',
  'not_on_list',
  'list_closed',
  'outside_hours',
  'at_capacity',
  'too_soon',
  'not_inside',
  'see_staff',
  'step_needed',
  'too_young',
  'unknown_code',
  'bad_signature',
  'untrusted_issuer',
  'unsupported_algorithm',
  'bad_holder_proof',
  'challenge_expired',
  'stale_code',
  'replaced',
  'phone_required',
  'query_not_met',
  'status_unknown',
  'no_contact',
  'storage_error',
] as const
export const Reason = z.enum(REASONS)
export type Reason = z.infer<typeof Reason>

export const Direction = z.enum(['in', 'out'])
export type Direction = z.infer<typeof Direction>

export const Medium = z
  .enum(['wallet', 'printed', 'rotating', 'barcode', 'desk', 'self'])
  .describe('The form in which a pass reached the door.')
export type Medium = z.infer<typeof Medium>

/** A field that is either `true` or left out. */
export function mark(description: string): z.ZodOptional<z.ZodLiteral<true>> {
  return z.literal(true).optional().describe(description)
}

export const StaffAction = z.object({ at: z.string(), by: z.string() })

const ShownFields = z.record(z.string(), z.string())

const PassAtDoor = z.object({
  id: z.string(),
  name: z.string(),
  tier: z.string().optional(),
  walkUp: mark('A walk-up, who has no name.'),
  eventId: z.string().optional().describe("Set if the pass is another event's, such as a season ticket."),
  fields: ShownFields.optional().describe(
    "The fields that the pass's event shows in verdicts, for callers with the role `guests:read`. Others get those for screens, and webhooks get none.",
  ),
  screenFields: ShownFields.optional().describe('The fields that a screen may show to the queue.'),
})

export const Verdict = z.object({
  id: z.string(),
  at: z.string(),
  lockId: z.string(),
  eventId: z.string(),
  decision: z.enum(['admit', 'deny']),
  reason: Reason,
  direction: Direction,
  carrier: Medium.optional(),
  pass: PassAtDoor.optional(),
  party: Party.optional().describe(
    "The guest's party as it stands, for callers with the role `guests:read`. Lists of past verdicts leave it out.",
  ),
  closedList: z
    .object({ name: z.string(), until: z.string() })
    .optional()
    .describe(
      "With `list_closed`, for callers with the role `guests:read`: the guest's list that closed last.",
    ),
  refund: Refund.optional().describe(
    'With `suspended`, for callers with the role `guests:read`: its list or ticket shop has taken the ticket back.',
  ),
  watch: z
    .array(WatchMatch)
    .optional()
    .describe(
      "With `see_staff`, for callers with the role `guests:read`: the watch list's entries that match.",
    ),
  steps: z
    .array(OpenStep)
    .optional()
    .describe(
      'With `step_needed`: what is still to be answered. Lists of past verdicts and webhooks leave it out.',
    ),
  takesId: mark('With `steps`: an ID in a wallet can answer the step `age`, since a certificate is trusted.'),
  continues: z.string().optional().describe('The verdict with `step_needed` whose steps were answered.'),
  earlierEntry: z
    .object({ at: z.string(), lockName: z.string() })
    .optional()
    .describe("With `already_used` and `too_soon`: the pass's last entry."),
  holderName: z
    .string()
    .optional()
    .describe('The name in a credential, at a door that does not identify its guests. It is not stored.'),
  flag: z
    .literal('status_unknown')
    .optional()
    .describe('The door is set to admit a credential whose status it cannot check.'),
  notInside: mark('An exit of a guest who was not inside. They may leave, and nothing was counted.'),
  alone: mark("The venue's other computers could not be asked."),
  phone: z.string().optional().describe('The phone that decided this by itself, and handed it in later.'),
  look: mark('Staff only asked what the door would say. Nothing was counted.'),
  login: mark('A login on a website. Nobody came through the door.'),
  by: z.string().optional().describe('The staff member who picked the name.'),
  shop: z
    .string()
    .optional()
    .describe("The ticket shop whose own app let the guest in or out. `lockId` is its source's id."),
  overrode: Reason.optional().describe('The denial that staff set aside.'),
  remark: z.string().optional().describe('Why staff set it aside.'),
  undone: StaffAction.optional().describe('Staff took this entry or exit back, so it does not count.'),
  note: z.string().optional().describe("The guest's note, for callers with the role `guests:read`."),
  reader: z.string().optional().describe('The physical scanner that read the code.'),
  quiet: mark('Anyone on the network could have sent this, so it is logged but never shown to the queue.'),
})
export type Verdict = z.infer<typeof Verdict>

/** A verdict as the screen that asked for it gets it. */
export const ScanAnswer = Verdict.extend({
  repeatOf: z.string().optional().describe('The verdict was given for this earlier `scanId`.'),
  cutOff: mark('The read is only a part of the code that got this verdict moments ago.'),
})
export type ScanAnswer = z.infer<typeof ScanAnswer>

export const MAX_UNSEEN_SCANS = 50

const ScanId = z.string().min(1).max(200)

export const ScreenId = z
  .string()
  .min(1)
  .max(100)
  .describe('An id that a page gives itself, so that no other screen shows the verdicts that it asks for.')

export const Scan = z.object({
  code: z.string(),
  keys: z
    .string()
    .optional()
    .describe(
      'From a keyboard-mode scanner: what the physical keys would have typed on a US layout without caps lock.',
    ),
  reader: z
    .object({
      name: z.string().max(200),
      tookMs: z
        .number()
        .min(0)
        .max(60_000)
        .default(0)
        .describe('How long the code took to arrive. A copy from a slow interface began that much earlier.'),
    })
    .optional()
    .describe("Marks a physical scanner's read. Its repeats within moments get the first read's verdict."),
  direction: Direction.default('in'),
  look: z.boolean().optional().describe('Only asks what the door would say, and counts nothing.'),
  scanId: ScanId.optional().describe('Repeating it repeats its verdict.'),
  screen: ScreenId.optional(),
  answers: Answers.optional(),
  unseen: z
    .array(ScanId)
    .max(MAX_UNSEEN_SCANS)
    .optional()
    .describe(
      'Earlier scans whose verdicts the caller could not show. A guest who got in by one of them gets that verdict.',
    ),
})
export type Scan = z.infer<typeof Scan>

export const StepAnswers = Scan.pick({ scanId: true, screen: true }).extend({ answers: Answers })
export type StepAnswers = z.infer<typeof StepAnswers>

export const ScanTest = Scan.pick({ code: true, keys: true, reader: true })

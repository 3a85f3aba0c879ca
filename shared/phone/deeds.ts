import { z } from 'zod'
import { line } from '../base/fields.ts'
import { Click } from '../door/occupancy.ts'
import { Answer, Step } from '../door/steps.ts'
import { mark, Verdict } from '../door/verdict.ts'

export const MAX_DEEDS = 100
export const MAX_HAND_IN_BYTES = 1024 * 1024
export const MAX_KNOWN = 200

const Id = z.string().min(1).max(100)
const Time = z.int().min(0).max(Date.UTC(2200, 0))
export const DeedId = z.string().min(1).max(320)

const Done = z.object({
  id: DeedId.describe(
    'Unique on this phone. The first verdict for a request has its `scanId`, which for a party is followed by a space and the pass id.',
  ),
  at: Time.describe("Milliseconds since 1970, by the venue's clock as the phone reckons it."),
  lockId: Id,
  eventId: Id,
})

const Allowance = z.object({
  limit: z.int().min(0),
  left: z.int().min(0),
  daily: z.literal(true).optional(),
  reentry: z.literal(true).optional(),
  overnight: z.literal(true).optional(),
})

const Knew = z.object({
  upTo: z
    .array(z.string().regex(/^[\da-f]{14}\w{1,40}$/))
    .max(MAX_KNOWN)
    .optional()
    .describe("The `knew` of the pass's row in the phone's copy."),
  told: z
    .array(DeedId)
    .max(MAX_KNOWN)
    .optional()
    .describe("The pass's entries and exits that lay on top of the copy: ids of deeds and of verdicts."),
})

const TakenAnswer = z.object({
  step: Step.pick({ id: true, kind: true, text: true, amount: true }),
  answer: Answer,
})

export const VerdictDeed = Done.extend({
  kind: z.literal('verdict'),
  ...Verdict.pick({
    decision: true,
    reason: true,
    direction: true,
    carrier: true,
    overrode: true,
    notInside: true,
  }).shape,
  passId: Id.optional(),
  look: mark('Nothing was counted.'),
  remark: line(500).optional().describe('Why staff set a denial aside.'),
  reader: z.string().max(200).optional(),
  continues: DeedId.optional().describe('The deed or verdict whose steps were answered.'),
  earlierEntry: z.object({ at: z.iso.datetime(), lockName: z.string().max(200) }).optional(),
  generation: z.int().min(0).optional().describe("The medium's. A check-in by name has none."),
  allowance: Allowance.optional().describe('The entries that were left before this one.'),
  knew: Knew.optional(),
  taken: z.array(TakenAnswer).max(21).optional().describe('The answers that were given with this verdict.'),
})
export type VerdictDeed = z.infer<typeof VerdictDeed>

export const UndoDeed = Done.extend({
  kind: z.literal('undo'),
  passId: Id,
  verdictId: DeedId.describe("A deed's id, or the id of a computer's verdict."),
})
export type UndoDeed = z.infer<typeof UndoDeed>

/** These keep the id of the request that they stand for, so that it counts once if it arrived after all. */
const OwnId = Click.shape.id.unwrap()

export const ClickDeed = Done.extend({ kind: z.literal('click'), id: OwnId, change: Click.shape.change })
export type ClickDeed = z.infer<typeof ClickDeed>

export const RollStartDeed = Done.extend({ kind: z.literal('roll-start'), id: OwnId })
export type RollStartDeed = z.infer<typeof RollStartDeed>

export const TickDeed = Done.extend({
  kind: z.literal('tick'),
  id: OwnId,
  rollCallId: Id,
  passId: Id,
  safe: z.boolean(),
})
export type TickDeed = z.infer<typeof TickDeed>

export const RollEndDeed = Done.extend({ kind: z.literal('roll-end'), rollCallId: Id })
export type RollEndDeed = z.infer<typeof RollEndDeed>

/** Something that a phone did alone. */
export const Deed = z.discriminatedUnion('kind', [
  VerdictDeed,
  UndoDeed,
  ClickDeed,
  RollStartDeed,
  TickDeed,
  RollEndDeed,
])
export type Deed = z.infer<typeof Deed>

export const Enrolment = z.object({
  phoneId: Id,
  secret: z
    .string()
    .max(200)
    .describe('Every computer of the venue can check it. It opens only the hand-in.'),
})
export type Enrolment = z.infer<typeof Enrolment>

export const HandIn = Enrolment.extend({
  sentAt: Time.describe('By the clock that dates the deeds. If that is wrong, their times are put right.'),
  deeds: z
    .array(z.looseObject({ id: DeedId }))
    .max(MAX_DEEDS)
    .describe('Oldest first. One that cannot be read or entered is held for an admin, and blocks no other.'),
  inherited: mark(
    'The deeds are of an earlier enrolment that this computer does not know, as after a restore. They wait for an admin.',
  ),
  holds: z.int().min(0).max(1_000_000).describe('How many more it holds, besides these.'),
  lockId: Id.optional().describe('The door that it serves now.'),
  listAt: Time.optional().describe('When its list was last current, by the same clock.'),
})
export type HandIn = z.infer<typeof HandIn>

export const Receipt = z.object({
  settled: z.array(z.string()).describe('The deeds that are on disk here, which the phone may drop.'),
  wipe: z
    .boolean()
    .describe(
      'The phone is signed out. It wipes its copy at once, and hands in the deeds that it still has.',
    ),
  now: z.number().describe("This computer's time."),
})
export type Receipt = z.infer<typeof Receipt>

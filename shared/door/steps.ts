import { z } from 'zod'
import { line } from '../base/fields.ts'
import { FIELD_LIMITS } from '../passes/fields.ts'

export const STEP_LIMITS = { perDoor: 20, text: 10_000, answer: 500, choices: 30 }
/** A signature is drawn in a box of this size, with at most so many strokes, and points in all. */
export const SIGNATURE_LIMITS = { width: 600, height: 200, strokes: 100, points: 2000 }
/** The step that a door with a minimum age opens for a guest whose age it cannot tell. */
export const AGE_STEP_ID = 'age'
/** How long the steps of a verdict can be answered without showing the pass again. */
export const MINUTES_TO_ANSWER = 10

export const STEP_KINDS = ['confirm', 'question', 'waiver', 'payment'] as const
export const StepKind = z.enum(STEP_KINDS)
export type StepKind = z.infer<typeof StepKind>

const StepId = line(100)

export const Step = z.object({
  id: StepId.describe(
    "Names the step in `answers`. Steps of one id and kind at an event's doors are one step.",
  ),
  kind: StepKind,
  text: z.string().trim().min(1, 'must not be empty').max(STEP_LIMITS.text),
  tiers: z.array(line(100)).max(100).optional().describe('Asks only guests of one of these tiers.'),
  lists: z.array(line(100)).max(100).optional().describe('Asks only guests on one of these lists.'),
  field: z
    .object({ label: line(FIELD_LIMITS.label), value: line(FIELD_LIMITS.text).optional() })
    .optional()
    .describe(
      'Asks only guests who have this field, with this value if one is given. Letter case does not matter.',
    ),
  once: z
    .boolean()
    .optional()
    .describe('One answer holds for the whole event. Otherwise the step is asked at each entry.'),
  staffOnly: z
    .boolean()
    .optional()
    .describe('A kiosk screen cannot answer it. That always holds for `confirm` and `payment`.'),
  choices: z
    .array(line(100))
    .max(STEP_LIMITS.choices)
    .optional()
    .describe('For a question: the answer must be one of these.'),
  amount: z
    .number()
    .int()
    .min(0)
    .max(1_000_000_000)
    .optional()
    .describe("For a payment: in the currency's minor units, such as cents."),
})
export type Step = z.infer<typeof Step>

export const Steps = z
  .array(Step)
  .max(STEP_LIMITS.perDoor)
  .superRefine((steps, context) => {
    for (const [index, { id }] of steps.entries()) {
      const refuse = (message: string): void =>
        context.addIssue({ code: 'custom', path: [index, 'id'], message })
      if (id === AGE_STEP_ID) refuse('is kept for the minimum age')
      else if (id === '__proto__') refuse('cannot be a key of `answers`')
      else if (steps.findIndex((step) => step.id === id) < index) refuse('must differ from the other steps')
    }
  })

export const OpenStep = Step.pick({ id: true, kind: true, text: true, choices: true, amount: true }).extend({
  staffOnly: z.boolean().optional().describe('Set on every step that a kiosk screen cannot answer.'),
  minimumAge: z.number().optional().describe('On the step `age`: the age that an ID must show.'),
})
export type OpenStep = z.infer<typeof OpenStep>

const { width, height, strokes, points } = SIGNATURE_LIMITS

const Stroke = z
  .array(z.number().int().min(0).max(width))
  .min(2)
  .max(2 * points)
  .refine((stroke) => stroke.length % 2 === 0, 'must be pairs of x and y')

export const Signature = z
  .array(Stroke)
  .min(1)
  .max(strokes)
  .refine((all) => all.flat().length <= 2 * points, `must have at most ${points} points`)
  .describe(
    `Pen strokes, each as x, y, x, y… in a box of ${width} by ${height}. At most ${points} points in all.`,
  )
export type Signature = z.infer<typeof Signature>

export const PaidBy = z.enum(['cash', 'card'])
export type PaidBy = z.infer<typeof PaidBy>

export const Answer = z.union(
  [z.boolean(), z.string().max(STEP_LIMITS.answer), z.object({ signature: Signature })],
  `must be true, text of at most ${STEP_LIMITS.answer} characters, or {signature} with at most ${strokes} strokes and ${points} points`,
)
export type Answer = z.infer<typeof Answer>

export const Answers = z
  .record(StepId, Answer)
  .refine(
    (answers) => Object.keys(answers).length <= STEP_LIMITS.perDoor + 1,
    'has more answers than a door has steps',
  )
  .describe(
    'By step id. `true` confirms, accepts a waiver or notes a payment. A question takes text, a payment also `cash` or `card`, and a waiver also a typed name or `{signature}`. `false` leaves a step open. An answer to a step that is not open, or that the caller may not answer, is left out.',
  )
export type Answers = z.infer<typeof Answers>

export const KeptAnswer = z.object({
  id: z.string(),
  stepId: z.string(),
  kind: StepKind,
  text: z.string().describe("The step's text when it was answered."),
  value: z
    .literal(true)
    .or(z.string())
    .describe("A question's answer, the name typed under a waiver, `cash` or `card`, or else `true`."),
  signature: Signature.optional(),
  amount: z.number().optional(),
  at: z.string(),
  by: z.string().describe('The staff member, device or kiosk screen that took the answer.'),
  byGuest: z.literal(true).optional().describe('The guest answered on a kiosk screen.'),
  eventId: z.string(),
  lockId: z.string(),
  undone: z.literal(true).optional().describe('Its entry was undone, so the step is asked again.'),
})
export type KeptAnswer = z.infer<typeof KeptAnswer>

export function isStaffOnly({ kind, staffOnly }: Pick<Step, 'kind' | 'staffOnly'>): boolean {
  return kind === 'confirm' || kind === 'payment' || !!staffOnly
}

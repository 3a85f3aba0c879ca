import { z } from 'zod'

/** One line of a person's text. */
export function line(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, 'must not be empty')
    .max(maxLength, `must be at most ${maxLength} characters`)
    .regex(/^\P{Cc}*$/u, 'must not hold control characters')
}

/** Forms and scripts send a field that was left blank as '' or null. */
export function blankable<Output>(schema: z.ZodType<Output>): z.ZodOptional<z.ZodType<Output | undefined>> {
  const isBlank = (value: unknown): boolean => value === null || (typeof value === 'string' && !value.trim())
  const blankAsMissing: z.ZodType<Output | undefined> = z.preprocess(
    (value) => (isBlank(value) ? undefined : value),
    schema.optional(),
  )
  return blankAsMissing.optional()
}

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone })
    return true
  } catch {
    return false
  }
}

export const TimeZone = z
  .string()
  .max(64)
  .refine(isTimeZone, 'must be an IANA time zone, such as Europe/Berlin')

export const TimeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time such as 19:30')

export const LocalDateTime = z
  .string()
  .refine(
    (text) => /^\d{4}-\d\d-\d\dT\d\d:\d\d$/.test(text) && z.iso.datetime().safeParse(`${text}:00Z`).success,
    "must be a time on the event's clock, such as 2027-03-01T19:30",
  )

export const Page = z.object({ limit: z.coerce.number().int().min(1).max(100_000).default(100) })

export interface Items<Item> {
  items: Item[]
}

export const ProblemCode = z.enum([
  'required',
  'too_long',
  'too_short',
  'too_big',
  'too_small',
  'too_many',
  'not_an_email',
  'not_a_url',
  'not_a_host',
  'not_a_time',
  'not_a_certificate',
  'closes_before_opening',
  'rotates_too_slowly',
  'invalid',
])
export type ProblemCode = z.infer<typeof ProblemCode>

/** What is wrong with one field of a request. */
export const FieldProblem = z.object({
  field: z.string().describe('Its path, such as `rules.tiers.0`.'),
  code: ProblemCode,
  limit: z.number().optional().describe('The minimum or maximum that the value breaks.'),
  message: z.string().describe('In English.'),
})
export type FieldProblem = z.infer<typeof FieldProblem>

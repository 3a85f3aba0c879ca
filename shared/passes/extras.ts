import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'
import { FIELD_LIMITS } from './fields.ts'

export const MAX_LISTS_PER_PASS = 50
/** A larger order is a block booking, and its guests do not arrive together. */
export const MAX_PARTY_SIZE = 100

export const Order = line(100)
export const ListName = line(100)
export const FieldLabel = line(FIELD_LIMITS.label)
export const FieldText = line(FIELD_LIMITS.text)

/** An object with labels as keys. They are checked together, so that a refusal does not repeat a long one. */
export function byLabel<Value>(
  value: z.ZodType<Value>,
  max: number,
): z.ZodRecord<z.ZodString, z.ZodType<Value>> {
  const record = z.record(z.string(), value).check(({ value: read, issues }) => {
    const labels = Object.keys(read)
    if (labels.length > max) {
      const message = `must have at most ${max} labels`
      issues.push({ code: 'too_big', origin: 'array', maximum: max, input: labels, message })
    } else if (labels.some((label) => !FieldLabel.safeParse(label).success)) {
      const message = `each label must be one line of 1 to ${FIELD_LIMITS.label} characters`
      issues.push({ code: 'custom', input: read, message })
    }
  })
  return record.overwrite((read) =>
    Object.fromEntries(Object.entries(read).map(([label, one]) => [label.trim(), one])),
  )
}

/** What a request can say of a guest beyond name, address, tier and barcode. */
export const GivenExtras = z.object({
  order: blankable(Order).describe('Passes of one order are a party.'),
  fields: byLabel(blankable(FieldText), 2 * FIELD_LIMITS.perPass)
    .optional()
    .describe(
      `Text by label. A pass has up to ${FIELD_LIMITS.perPass} fields, with labels of up to ${FIELD_LIMITS.label} characters and one line of up to ${FIELD_LIMITS.text}. \`null\` or \`""\` is no field.`,
    ),
  lists: z
    .array(ListName)
    .max(MAX_LISTS_PER_PASS)
    .optional()
    .describe('Every list that the guest is on. Letter case does not matter, and a new name makes a list.'),
})
export type GivenExtras = z.infer<typeof GivenExtras>

/** Each is left out where there is none. */
export const Extras = z.object({
  order: z.string().optional(),
  fields: z
    .record(z.string(), z.string())
    .optional()
    .describe(
      "All of them for `passes:manage` and `guests:manage`. Other roles get those of staff's verdict.",
    ),
  lists: z.array(z.string()).optional(),
  party: z
    .string()
    .optional()
    .describe('An opaque key that the passes of one order share, as do a guest and their companions.'),
})
export type Extras = z.infer<typeof Extras>

export const LabelInUse = z.object({ label: z.string(), guests: z.number().describe('How many have it.') })
export type LabelInUse = z.infer<typeof LabelInUse>

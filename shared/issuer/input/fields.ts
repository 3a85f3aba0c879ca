import { z } from 'zod'
import { isObject, type JsonObject } from '../../base/json.ts'
import { type Problem, sizeProblem } from './claim-rules.ts'

const MAX_DEPTH = 40
const MAX_VALUES = 10_000

export const AnyObject = z.record(z.string(), z.unknown(), 'must be an object')

export function refusing<Value>(find: (value: Value) => Problem | undefined) {
  return (value: Value, context: z.RefinementCtx): void => {
    const problem = find(value)
    if (problem) context.addIssue({ code: 'custom', ...problem })
  }
}

/** A null in a list stays: in a claim's path it means every element. */
export function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls)
  if (!isObject(value)) return value
  const members = Object.entries(value).filter(([, member]) => member !== null)
  return Object.fromEntries(members.map(([name, member]) => [name, withoutNulls(member)]))
}

/** A whole body. Its size is checked before `respell` or the schema can recurse into it. */
export function bounded<Output>(
  respell: (given: JsonObject) => unknown,
  schema: z.ZodType<Output>,
): z.ZodType<Output> {
  return z.preprocess((given, context) => {
    const problem = sizeProblem(given, MAX_DEPTH, MAX_VALUES)
    if (problem) context.addIssue({ code: 'custom', ...problem })
    return problem || !isObject(given) ? given : respell(given)
  }, schema)
}

const Colour = z
  .string()
  .regex(
    /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]{3,20}|(rgb|hsl)a?\([\d\s.,%/]{1,40}\))$/i,
    'must be a colour such as #12107c',
  )

const ImageUri = z
  .string()
  .refine(
    (uri) => /^(https?:|data:|)$/.test(URL.parse(uri)?.protocol ?? ''),
    "must be an upload's name, or an http, https or data URL",
  )
const Image = z.looseObject({
  uri: ImageUri.optional(),
  url: ImageUri.optional(),
  alt_text: z.string().optional(),
})

const Display = z.looseObject({
  name: z.string().max(200).optional(),
  description: z.string().max(2000).optional(),
  locale: z
    .string()
    .regex(/^[a-z]{2,8}([-_][a-z\d]{1,8}){0,5}$/i, 'must be a language tag such as en-US')
    .optional(),
  background_color: Colour.optional(),
  text_color: Colour.optional(),
  logo: Image.optional(),
  background_image: Image.optional(),
})
export const Displays = z.array(Display).max(50)

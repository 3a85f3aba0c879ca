import { z } from 'zod'
import { Webhook } from '../../../../shared/issuer/webhooks.ts'
import { ApiError } from '../../../base/errors.ts'
import { isObject, type JsonObject } from '../../../base/json.ts'
import { type Problem, sentence, sizeProblem } from '../claim-rules.ts'

const MAX_DEPTH = 40
const MAX_VALUES = 10_000
/** What an export or an editor adds to a configuration. */
const BOOKKEEPING = ['$schema', 'createdAt', 'updatedAt', 'tenant', 'tenantId', 'warnings']

export const AnyObject = z.record(z.string(), z.unknown(), 'must be an object')

export function invalid(...problems: Problem[]): ApiError {
  return new ApiError(400, 'invalid_request', problems.map((problem) => sentence(problem)).join('; '))
}

/** Refuses in the words that a route would use. */
export function parsed<Output>(schema: z.ZodType<Output>, given: unknown): Output {
  const result = schema.safeParse(given)
  if (result.success) return result.data
  const issues = result.error.issues.slice(0, 5)
  throw invalid(...issues.map(({ path, message }) => ({ path: path.map(String), message })))
}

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

/** Parts a body into its options and a warning for each member that is none, which is often a typo. */
export function knownOf<Body extends JsonObject>(
  body: Body,
  shape: object,
): { known: Body; warnings: string[] } {
  const isKnown = (name: string): boolean => Object.hasOwn(shape, name)
  const members = Object.entries(body).filter(([, value]) => value !== undefined)
  return {
    known: Object.fromEntries(members.filter(([name]) => isKnown(name))) as Body,
    warnings: members
      .filter(([name]) => !isKnown(name) && !BOOKKEEPING.includes(name))
      .map(([name]) => sentence({ path: [name], message: 'is not an option, and was left out' })),
  }
}

export const AnyWebhook = z.preprocess((given) => {
  if (!isObject(given)) return given
  const { auhth, auth = auhth, ...rest } = given
  return auth === undefined || (isObject(auth) && auth.type === 'none') ? rest : { ...rest, auth }
}, Webhook)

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

import type { ZodFastifySchemaValidationError } from 'fastify-type-provider-zod'
import type { FieldProblem, ProblemCode } from '../../shared/base/fields.ts'

/** Refusals of a field are worded `path: sentence`, and several are joined by semicolons. */
const NAMED_FIELD = /(?:^|; )([a-z][^\s:]*): (.*?)(?=; [a-z][^\s:]*: |$)/g

/** For checks that give only a sentence. */
const SENTENCES: [RegExp, ProblemCode][] = [
  [/^must not be empty|^is needed|needs one\.$|received (undefined|null)$/, 'required'],
  [/^must be (an|one) e-mail address/, 'not_an_email'],
  [/^must be (an http or https URL|an origin|such as)|^Invalid URL/, 'not_a_url'],
  [/^must be (a host|a name such as|a name in a domain|an IPv4 address)/, 'not_a_host'],
  [/^must be a (time|date|year)\b/, 'not_a_time'],
  [/^must be a (certificate in PEM|PEM certificate)/, 'not_a_certificate'],
  [/^must be after opensAt/, 'closes_before_opening'],
  [/^must not be longer than challengeLifetime/, 'rotates_too_slowly'],
]

function problemOf(field: string, message: string): FieldProblem {
  return { field, code: SENTENCES.find(([sentence]) => sentence.test(message))?.[1] ?? 'invalid', message }
}

/** The fields that a refusal's message names. */
export function problemsIn(message: string): FieldProblem[] {
  return [...message.matchAll(NAMED_FIELD)].map(([, field = '', sentence = '']) => problemOf(field, sentence))
}

/** `whole` stands for the empty path: the body, say. */
export function schemaProblem(issue: ZodFastifySchemaValidationError, whole = 'body'): FieldProblem {
  const { instancePath, keyword, message = '', params } = issue
  const problem = problemOf(instancePath.slice(1).replaceAll('/', '.') || whole, message)
  const { origin, minimum, maximum } = params
  if (keyword === 'too_big') {
    const code = origin === 'string' ? 'too_long' : origin === 'array' ? 'too_many' : 'too_big'
    return { ...problem, code, limit: Number(maximum) }
  }
  if (keyword !== 'too_small') return problem
  if (origin !== 'string' && origin !== 'array')
    return { ...problem, code: 'too_small', limit: Number(minimum) }
  if (minimum === 1) return { ...problem, code: 'required' }
  return origin === 'string' ? { ...problem, code: 'too_short', limit: Number(minimum) } : problem
}

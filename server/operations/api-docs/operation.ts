import type { FastifySchema } from 'fastify'
import { z } from 'zod'
import { methodAndPath } from '../../../shared/api/call.ts'
import { COMMON_ERRORS } from '../../../shared/api/errors.ts'
import { type Answer, answersOf, type Route } from '../../../shared/api/route.ts'
import { FieldProblem } from '../../../shared/base/fields.ts'

const JSON_TYPE = 'application/json'
const FORM_TYPE = 'application/x-www-form-urlencoded'

const CommonError = z.enum(COMMON_ERRORS).meta({ id: 'CommonError' })
const Problems = z
  .array(FieldProblem)
  .meta({ id: 'Problems', description: 'What is wrong with each field of the request.' })

const MEANINGS: Record<Answer['kind'], string> = {
  json: 'The answer.',
  streamed: 'The answer.',
  socket: 'A WebSocket opens. The schema is that of each message from the server.',
  bytes: 'The content.',
  nothing: 'No content.',
  redirect: 'A redirect to the address in `Location`.',
}

export function inCode(words: readonly string[]): string[] {
  return words.map((word) => `\`${word}\``)
}

/** The response for the answers that share one status. */
function responseOf(answers: Answer[]): object {
  const description = [...new Set(answers.map(({ kind }) => MEANINGS[kind]))].join(' ')
  const [schema, ...others] = answers.flatMap((answer) => ('schema' in answer ? [answer.schema] : []))
  const types = answers.flatMap((answer) => (answer.kind === 'bytes' ? answer.mediaTypes : []))
  if (!schema && types.length === 0) return z.null().describe(description)
  const content: Record<string, { schema: z.ZodType }> = {}
  for (const type of types) content[type] = { schema: z.file() }
  if (schema) content[JSON_TYPE] = { schema: others.length > 0 ? z.union([schema, ...others]) : schema }
  return { description, content }
}

function refusalOf({ errors = [] }: Route): object {
  const hasOwn = errors.length > 0
  const schema = z.object({
    error: hasOwn ? z.enum(errors).or(CommonError) : CommonError,
    message: z.string(),
    problems: Problems.optional(),
  })
  const description = hasOwn
    ? `A refusal: ${inCode(errors).join(', ')}, or a common one.`
    : 'A common refusal.'
  return { description, content: { [JSON_TYPE]: { schema } } }
}

function descriptionOf({ description, needs, machineWide, keyAsBearer }: Route): string {
  const sentences = [
    description,
    needs &&
      (needs === 'any'
        ? 'Open to every signed-in caller.'
        : `Needs the role ${inCode([needs].flat()).join(' or ')}.`),
    machineWide && 'Only for the tenant `main`.',
    keyAsBearer && "An API client's secret also serves as the bearer token.",
  ]
  return sentences.filter(Boolean).join(' ')
}

/** Every parameter of the path, since a declaration names only those that are more than any text. */
function paramsOf(path: string, { params }: Route): z.ZodType | undefined {
  if (!(params instanceof z.ZodObject)) return undefined
  const names = path.match(/(?<=:)\w+/g) ?? []
  return z.object(Object.fromEntries(names.map((name) => [name, params.shape[name] ?? z.string()])))
}

function bodyOf({ body, needs }: Route): FastifySchema {
  if (!body) return {}
  if (!(body instanceof z.ZodType)) return { body: z.file(), consumes: body.mediaTypes }
  return { body, consumes: needs ? [JSON_TYPE] : [JSON_TYPE, FORM_TYPE] }
}

/** Puts a declaration in the form that @fastify/swagger reads. */
export function operationOf(
  name: string,
  route: Route & { tag: string },
): FastifySchema & { 'x-roles'?: string[] } {
  const [method, path] = methodAndPath(name)
  const { needs } = route
  const byStatus = [...Map.groupBy(answersOf(route), ({ status }) => status)]
  return {
    hide: route.hidden,
    operationId: method.toLowerCase() + path.replaceAll(':', 'by-').replace(/[^\w-]+/g, '_'),
    tags: [route.tag],
    summary: route.summary,
    description: descriptionOf(route),
    security: needs ? [{ bearer: [] }, { apiKey: [] }] : [],
    'x-roles': needs && needs !== 'any' ? [needs].flat() : undefined,
    params: paramsOf(path, route),
    querystring: route.query,
    headers: route.headers,
    ...bodyOf(route),
    response: {
      ...Object.fromEntries(byStatus.map(([status, answers]) => [status, responseOf(answers)])),
      default: refusalOf(route),
    },
  }
}

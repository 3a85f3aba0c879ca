import type { FastifyInstance } from 'fastify'
import { validatorCompiler } from 'fastify-type-provider-zod'
import type { z } from 'zod'
import { ApiError } from '../base/errors.ts'
import { describeExcess, type JsonLimits, limitPassed, USUAL_JSON } from '../base/json.ts'

const BODY_JSON: JsonLimits = { ...USUAL_JSON, levels: 64 }
const MAX_PROBLEMS = 5

export function readJsonBodies(app: FastifyInstance): void {
  const parse = app.getDefaultJsonParser('error', 'error')
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) => {
    // Many clients name JSON on every POST, also one with nothing to say.
    if (body === '') return done(null, {})
    const limit = limitPassed(body, BODY_JSON)
    if (limit) done(new ApiError(400, 'invalid_request', `The body ${describeExcess(limit, BODY_JSON)}.`))
    else void parse(request, body, done)
  })
}

/** Putting a problem into words costs far more than finding it, and a body can have one for each value. */
function withFirstProblems(schema: z.ZodType): z.ZodType {
  return schema.refine(() => true, {
    when({ issues }) {
      issues.splice(MAX_PROBLEMS)
      return false
    },
  })
}

export function checkInputWithZod(app: FastifyInstance): void {
  app.setValidatorCompiler<z.ZodType>((route) =>
    validatorCompiler(
      route.httpPart === 'body' ? { ...route, schema: withFirstProblems(route.schema) } : route,
    ),
  )
}

import { createContext, Script } from 'node:vm'
import { Ajv, type ErrorObject, MissingRefError, type Options, type ValidateFunction } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import { isObject, type JsonObject } from '../../../base/json.ts'
import type { Problem } from '../../../../shared/issuer/input/claim-rules.ts'

export interface Check {
  schema: JsonObject
  claims: JsonObject
}

/** Says what is wrong, and whether the schema or the claims are at fault. */
export type Finding = Problem & { in: 'schema' | 'claims' }

const DEADLINE_MS = 2000
const KEPT_COMPILED = 100

/** Schemas in the wild escape characters, such as `\-`, that a Unicode pattern may not. */
function regExp(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return new RegExp(pattern)
  }
}

// Without `loadSchema`, ajv fetches nothing.
const OPTIONS: Options = {
  strict: false,
  logger: false,
  ownProperties: true,
  code: { regExp: Object.assign(regExp, { code: 'regExp' }) },
}

const DRAFTS = [
  { name: /\/draft\/2020-12\/schema#?$/, Compiler: Ajv2020 },
  { name: /\/draft-07\/schema#?$/, Compiler: Ajv },
].map((draft) => ({ ...draft, meta: new draft.Compiler(OPTIONS) }))
// Compiles the drafts' own schemas now, outside any deadline.
for (const { meta } of DRAFTS) void meta.validateSchema({})

const compiled = new Map<string, ValidateFunction>()

function problemOf(errors: ErrorObject[] | null | undefined): Problem {
  // The last is the outermost: for an anyOf, that none of its branches fits.
  const { instancePath = '', params = {}, message = 'is not valid' } = errors?.at(-1) ?? {}
  const path = instancePath
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
  const { missingProperty, additionalProperty, unevaluatedProperty } = params as Record<string, string>
  const unwanted = additionalProperty ?? unevaluatedProperty
  if (missingProperty) return { path: [...path, missingProperty], message: 'is required' }
  if (unwanted) return { path: [...path, unwanted], message: 'is not allowed by the schema' }
  return { path, message }
}

function compile({ $schema = '/draft/2020-12/schema', ...schema }: JsonObject): ValidateFunction | Problem {
  const draft = DRAFTS.find(({ name }) => typeof $schema === 'string' && name.test($schema))
  if (!draft) return { path: ['$schema'], message: 'must name JSON Schema 2020-12 or draft-07' }
  if (schema.$async) return { path: ['$async'], message: 'is not supported' }
  if (!draft.meta.validateSchema(schema)) return problemOf(draft.meta.errors)
  // Each schema gets its own compiler, so that it cannot reach another schema's $id.
  const compiler = new draft.Compiler({ ...OPTIONS, meta: false, validateSchema: false })
  return formats.default(compiler).compile(schema)
}

function judge({ schema, claims }: Check): Finding | undefined {
  const key = JSON.stringify(schema)
  const validate = compiled.get(key) ?? compile(schema)
  if (typeof validate !== 'function') return { in: 'schema', ...validate }
  if (compiled.size >= KEPT_COMPILED) compiled.clear()
  compiled.set(key, validate)
  return validate(claims) ? undefined : { in: 'claims', ...problemOf(validate.errors) }
}

function causeOf(error: unknown): string {
  // This one is made in the script's context, so it is no instance of our Error.
  if (isObject(error) && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
    return `takes more than ${DEADLINE_MS / 1000} s to check`
  if (error instanceof RangeError) return 'refers to itself without end'
  if (error instanceof MissingRefError)
    return `has a $ref to ${error.missingRef.slice(0, 200)}, which is not inside it. Nothing is fetched`
  return error instanceof Error ? error.message.slice(0, 200) : 'cannot be compiled'
}

// A script's timeout stops whatever it calls, a backtracking pattern too.
const context = createContext({})
const callWork = new Script('work()')

export function check(job: Check): Finding | undefined {
  context.work = () => judge(job)
  try {
    return callWork.runInContext(context, { timeout: DEADLINE_MS }) as Finding | undefined
  } catch (error) {
    return { in: 'schema', path: [], message: causeOf(error) }
  }
}

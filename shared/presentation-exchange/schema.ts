import { z } from 'zod'
import { isObject } from '../base/json.ts'
import type { Filter, PresentationDefinition, Requirement } from './definitions.ts'
import { TEXT_FORMATS } from './filter.ts'
import { credentialFamily, envelopeFamily } from './formats.ts'
import { parsePath } from './json-path.ts'

const Name = z.string().min(1).max(200)
const Names = z.array(Name).min(1).max(50)
const Text = z.string().max(2000).optional()
const Count = z.number().int().min(0).optional()
const Bound = z.number().optional()
const Directive = z.enum(['required', 'preferred'])
const JsonType = z.enum(['string', 'number', 'integer', 'boolean', 'null', 'array', 'object'])
const Moment = z.union([z.iso.date(), z.iso.datetime({ offset: true })], 'must be a date').optional()
const described = { name: Text, purpose: Text }

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
}

/** Takes camelCase too. A member in both spellings stays as it is, and is refused. */
export function inSnakeCase(given: unknown): unknown {
  if (!isObject(given)) return given
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [
      Object.hasOwn(given, snakeCase(name)) ? name : snakeCase(name),
      value,
    ]),
  )
}

function members<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.infer<z.ZodObject<Shape, z.core.$strict>>> {
  return z.preprocess(inSnakeCase, z.strictObject(shape))
}

/** Throws for a pattern that cannot be used. */
export type PatternCheck = (source: string) => unknown

function filterSchema(patterns: PatternCheck): z.ZodType<Filter> {
  const Pattern = z
    .string()
    .max(500)
    .superRefine((source, context) => {
      try {
        patterns(source)
      } catch {
        context.addIssue('must be a regular expression without lookaround, backreferences or large repeats')
      }
    })
  const Nested: z.ZodType<Filter> = z.lazy(() => Schema)
  const Several = z.array(Nested).min(1).optional()
  const Schema = z
    .strictObject({
      $schema: Text,
      $comment: Text,
      title: Text,
      description: Text,
      type: z.union([JsonType, z.array(JsonType).min(1)], 'must be a type of JSON').optional(),
      const: z.unknown().optional(),
      enum: z.array(z.unknown()).min(1).optional(),
      pattern: Pattern.optional(),
      minLength: Count,
      maxLength: Count,
      format: z.enum([...TEXT_FORMATS.keys()]).optional(),
      formatMinimum: Moment,
      formatMaximum: Moment,
      formatExclusiveMinimum: Moment,
      formatExclusiveMaximum: Moment,
      minimum: Bound,
      maximum: Bound,
      exclusiveMinimum: Bound,
      exclusiveMaximum: Bound,
      contains: Nested.optional(),
      items: Nested.optional(),
      minItems: Count,
      maxItems: Count,
      properties: z.record(z.string(), Nested).optional(),
      required: z.array(z.string()).optional(),
      allOf: Several,
      anyOf: Several,
      oneOf: Several,
      not: Nested.optional(),
    })
    .refine(
      (filter) =>
        !!filter.format?.startsWith('date') || !Object.keys(filter).some((name) => /^format./.test(name)),
      {
        path: ['format'],
        message: 'must be date or date-time for a range of dates',
      },
    )
    .transform(({ $schema, $comment, title, description, ...filter }): Filter => filter)
  return Schema
}

const Formats = z
  .record(
    z.string(),
    members({
      alg: Names.optional(),
      proof_type: Names.optional(),
      'sd-jwt_alg_values': Names.optional(),
      'kb-jwt_alg_values': Names.optional(),
    }),
  )
  .superRefine((formats, context) => {
    for (const [format, lists] of Object.entries(formats)) {
      const family = credentialFamily(format) ?? envelopeFamily(format)
      if (!family)
        context.addIssue({ code: 'custom', path: [format], message: 'is not a format that can be checked' })
      const forSdJwt = ['kb-jwt_alg_values', lists['sd-jwt_alg_values'] ? 'sd-jwt_alg_values' : 'alg']
      const fitting = family === 'sd-jwt' ? forSdJwt : [family === 'jwt-vc' ? 'alg' : 'proof_type']
      for (const name of Object.keys(lists).filter((one) => !fitting.includes(one)))
        context.addIssue({ code: 'custom', path: [format, name], message: 'does not apply to this format' })
    }
  })
  .optional()

const Rule: z.ZodType<Requirement> = members({
  ...described,
  rule: z.enum(['all', 'pick']),
  count: z.number().int().min(1).optional(),
  min: Count,
  max: z.number().int().min(1).optional(),
  from: Name.optional(),
  from_nested: z
    .array(z.lazy(() => Rule))
    .min(1)
    .max(20)
    .optional(),
})

const SubjectRules = z
  .array(members({ field_id: Names, directive: Directive }))
  .max(20)
  .optional()
const NeverAccepted = members({
  directive: z.literal('disallowed', 'must be disallowed: such a credential is never accepted'),
  type: Names.optional(),
}).optional()
const Statuses = members({
  active: members({ directive: z.enum(['required', 'allowed']), type: Names.optional() }).optional(),
  suspended: NeverAccepted,
  revoked: NeverAccepted,
})
const Path = z
  .string()
  .refine(
    parsePath,
    'must be a JSONPath of at most 300 characters, made of names, indexes, *, .. and [?(@.name == value)]',
  )

/** Every object is strict: what is not named here is not enforced, and so is refused. */
export function definitionSchema(patterns: PatternCheck): z.ZodType<PresentationDefinition> {
  const Field = members({
    ...described,
    id: Name.optional(),
    path: z.array(Path).min(1).max(20),
    filter: filterSchema(patterns).optional(),
    optional: z.boolean().optional(),
    intent_to_retain: z.boolean().optional(),
    predicate: z.literal('preferred', 'cannot be required: no format here proves a predicate').optional(),
  })
  const Descriptor = members({
    ...described,
    id: Name,
    group: Names.optional(),
    format: Formats,
    constraints: members({
      fields: z.array(Field).max(50).optional(),
      limit_disclosure: Directive.optional(),
      subject_is_issuer: Directive.optional(),
      is_holder: SubjectRules,
      same_subject: SubjectRules,
      statuses: Statuses.optional(),
    }).default({}),
  })
  return members({
    ...described,
    id: Name.default('definition'),
    author: Text,
    comment: Text,
    format: Formats,
    input_descriptors: z.array(Descriptor).max(20),
    submission_requirements: z.array(Rule).min(1).max(20).optional(),
  }).transform(({ author, comment, ...definition }) => definition)
}

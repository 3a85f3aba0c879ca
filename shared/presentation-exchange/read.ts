import type { z } from 'zod'
import { isObject } from '../base/json.ts'
import type { PresentationDefinition, Requirement } from './definitions.ts'
import { boundsOf, membersOf } from './requirements.ts'
import { definitionSchema, type PatternCheck } from './schema.ts'

const MAX_LENGTH = 32 * 1024
const MAX_DEPTH = 24

export interface Problem {
  path: PropertyKey[]
  message: string
}

function isTooDeep(value: unknown, left = MAX_DEPTH): boolean {
  if (typeof value !== 'object' || !value) return false
  return left === 0 || Object.values(value).some((one) => isTooDeep(one, left - 1))
}

function* ruleProblems(
  definition: PresentationDefinition,
  rule: Requirement,
  path: PropertyKey[],
): Generator<Problem> {
  const { from, from_nested } = rule
  if (!from === !from_nested) yield { path, message: 'must have either from or from_nested' }
  const size = (from_nested ?? membersOf(definition, from)).length
  if (size === 0) yield { path: [...path, 'from'], message: "must be a descriptor's group" }
  const { least, most } = boundsOf(rule)
  if (rule.rule === 'all' && (rule.count ?? rule.min ?? rule.max) !== undefined)
    yield { path: [...path, 'rule'], message: 'must be pick where there is a count, min or max' }
  if (least > Math.min(most, size)) yield { path, message: 'can never be met' }
  for (const [index, nested] of (from_nested ?? []).entries())
    yield* ruleProblems(definition, nested, [...path, 'from_nested', index])
}

function groupsIn({ from, from_nested = [] }: Requirement): string[] {
  return from ? [from] : from_nested.flatMap(groupsIn)
}

function* referenceProblems(definition: PresentationDefinition): Generator<Problem> {
  const { input_descriptors: descriptors, submission_requirements: rules } = definition
  for (const [index, rule] of (rules ?? []).entries())
    yield* ruleProblems(definition, rule, ['submission_requirements', index])
  const groups = rules?.flatMap(groupsIn)
  const fields = descriptors.flatMap(({ constraints }) => constraints.fields ?? [])
  for (const [index, { id, group = [], constraints }] of descriptors.entries()) {
    const path = ['input_descriptors', index]
    if (descriptors.findIndex((one) => one.id === id) < index)
      yield { path: [...path, 'id'], message: 'is used twice' }
    if (groups && !group.some((name) => groups.includes(name)))
      yield { path: [...path, 'group'], message: 'must name a group that a submission requirement uses' }
    for (const name of ['is_holder', 'same_subject'] as const) {
      const named = (constraints[name] ?? []).flatMap(({ field_id }) => field_id)
      if (named.some((one) => fields.filter((field) => field.id === one).length !== 1))
        yield { path: [...path, 'constraints', name], message: 'each field_id must be the id of one field' }
    }
  }
}

const schemas = new WeakMap<PatternCheck, z.ZodType<PresentationDefinition>>()

/** The definition in snake_case, or the first thing in it that is wrong or would not be enforced. */
export function readDefinition(
  given: unknown,
  patterns: PatternCheck,
): { value: PresentationDefinition } | Problem {
  if (isTooDeep(given)) return { path: [], message: `must be at most ${MAX_DEPTH} levels deep` }
  if (JSON.stringify(given ?? null).length > MAX_LENGTH)
    return { path: [], message: `must be at most ${MAX_LENGTH} characters` }
  const schema = schemas.get(patterns) ?? definitionSchema(patterns)
  schemas.set(patterns, schema)
  // Definitions are often published inside this member.
  const { data, error } = schema.safeParse((isObject(given) && given.presentation_definition) || given)
  if (data) return referenceProblems(data).next().value ?? { value: data }
  const [issue] = error?.issues ?? []
  if (issue?.code !== 'unrecognized_keys') return issue ?? { path: [], message: 'is not a definition' }
  return {
    path: [...issue.path, ...issue.keys.slice(0, 1)],
    message: 'is not enforced, so it cannot be used',
  }
}

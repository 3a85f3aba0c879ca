import { isObject, type JsonObject } from '../base/json.ts'
import type { Family } from '../credentials/formats.ts'
import { Budget, TooCostly } from './budget.ts'
import type { Field, InputDescriptor, PresentationDefinition } from './definitions.ts'
import { type Means, meetsFilter, type Patterns } from './filter.ts'
import { allowsProofs, formatsFor, type ProofNames } from './formats.ts'
import { find, type Found, type Key, keysTo, parsePath, type Step } from './json-path.ts'

export interface Candidate {
  family: Family
  /** An SD-JWT's disclosed claims, or a W3C credential as JSON with `iss` and `sub`. */
  claims: JsonObject
  proofs?: ProofNames
  /** Its disclosures have not been read yet, so a claim that is missing may still be there. */
  mayHide?: boolean
}

/** A W3C credential answers to `$.vc.…` and `$.…` alike. */
export function stepsFor(path: string, family: Family): Step[] | undefined {
  const steps = parsePath(path)
  const first = steps?.[0]
  return family !== 'sd-jwt' && first?.kind === 'key' && first.key === 'vc' ? steps?.slice(1) : steps
}

function foundBy({ path }: Field, { family, claims }: Candidate, budget: Budget): Found[] {
  return path.flatMap((one) => {
    const steps = stepsFor(one, family)
    return steps ? find(claims, steps, budget) : []
  })
}

function passes(
  { filter }: Field,
  { value, key, parent }: Found,
  { family }: Candidate,
  means: Means,
): boolean {
  const isTypes = family !== 'sd-jwt' && key === 'type' && !parent?.parent
  return !filter || meetsFilter(filter, value, means, isTypes)
}

function meetsField(field: Field, candidate: Candidate, means: Means): boolean {
  const found = foundBy(field, candidate, means.budget)
  // An optional claim that is shown must still pass its filter.
  if (found.length === 0) return !!field.optional || !!candidate.mayHide
  return found.some((one) => passes(field, one, candidate, means))
}

function hasStatusType({ constraints: { statuses = {} } }: InputDescriptor, claims: JsonObject): boolean {
  const entries = [claims.credentialStatus].flat().filter(isObject)
  return Object.values(statuses).every(
    ({ type }) => !type || entries.some((entry) => type.some((one) => one === entry.type)),
  )
}

function withinBudget<Result>(patterns: Patterns, otherwise: Result, work: (means: Means) => Result): Result {
  try {
    return work({ budget: new Budget(), patterns })
  } catch (error) {
    if (error instanceof TooCostly) return otherwise
    throw error
  }
}

/** A credential that takes too much work to judge meets nothing. */
export function meetsDescriptor(
  definition: PresentationDefinition,
  descriptor: InputDescriptor,
  candidate: Candidate,
  patterns: Patterns,
): boolean {
  const { family, claims, proofs } = candidate
  const { fields = [], subject_is_issuer } = descriptor.constraints
  return (
    formatsFor(definition, descriptor).every((formats) => allowsProofs(formats, family, proofs)) &&
    (subject_is_issuer !== 'required' || (typeof claims.sub === 'string' && claims.sub === claims.iss)) &&
    hasStatusType(descriptor, claims) &&
    withinBudget(patterns, false, (means) => fields.every((field) => meetsField(field, candidate, means)))
  )
}

/** Where the claims are that a descriptor asks for. */
export function askedClaims(descriptor: InputDescriptor, candidate: Candidate, patterns: Patterns): Key[][] {
  return withinBudget(patterns, [], (means) =>
    (descriptor.constraints.fields ?? []).flatMap((field) =>
      foundBy(field, candidate, means.budget)
        .filter((one) => passes(field, one, candidate, means))
        .map((one) => {
          const keys = keysTo(one)
          means.budget.spend(keys.length)
          return keys
        }),
    ),
  )
}

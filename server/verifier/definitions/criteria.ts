import type { PresentationDefinition } from '../../../shared/presentation-exchange/definitions.ts'
import { askedClaims, meetsDescriptor } from '../../../shared/presentation-exchange/descriptor.ts'
import type { Key } from '../../../shared/presentation-exchange/json-path.ts'
import { type Answers, meetsRequirements } from '../../../shared/presentation-exchange/requirements.ts'
import { descriptorFor, mustBeHeld } from '../../../shared/presentation-exchange/to-dcql.ts'
import type { Answer, Criteria } from '../criteria.ts'
import { fingerprintOf, haveSameSubject } from './identity.ts'
import { patterns } from './patterns.ts'
import { withoutSurplus } from './surplus.ts'

interface Options {
  allowBearer?: boolean
  /** A claim that is kept under `limit_disclosure` although no field names it. */
  identifyBy?: Key[] | null
}

export function answersOf(
  definition: PresentationDefinition,
  given: [id: string, credential: string][],
): Answers {
  const answers: Answers = new Map()
  for (const [queryId, credential] of given) {
    const id = descriptorFor(definition, queryId)?.id
    if (id !== undefined) answers.set(id, [...(answers.get(id) ?? []), credential])
  }
  return answers
}

async function haveSameSubjects(definition: PresentationDefinition, answers: Answer[]): Promise<boolean> {
  const rules = definition.input_descriptors.flatMap(({ constraints }) => constraints.same_subject ?? [])
  for (const { field_id } of rules.filter(({ directive }) => directive === 'required')) {
    const named = answers.filter(({ queryId }) =>
      descriptorFor(definition, queryId)?.constraints.fields?.some(({ id = '' }) => field_id.includes(id)),
    )
    // Fields of a credential about several subjects may each be about another.
    if (named.some(({ claims: { credentialSubject: all } }) => Array.isArray(all) && all.length > 1))
      return false
    for (const [index, one] of named.entries()) {
      for (const other of named.slice(index + 1)) {
        const isOne = fingerprintOf(one.shown) === fingerprintOf(other.shown)
        if (!isOne && !(await haveSameSubject(one.claims, other.claims))) return false
      }
    }
  }
  return true
}

/** Ids are those of the descriptors, or of the DCQL query that is derived from them. */
export function definitionCriteria(
  definition: PresentationDefinition,
  { allowBearer = false, identifyBy }: Options = {},
): Criteria {
  return {
    meets(id, credential) {
      const descriptor = descriptorFor(definition, id)
      return !!descriptor && meetsDescriptor(definition, descriptor, credential, patterns)
    },
    isComplete: (ids, credentials = ids) =>
      meetsRequirements(
        definition,
        answersOf(
          definition,
          ids.map((id, index) => [id, credentials[index] ?? id]),
        ),
      ),
    identify: fingerprintOf,
    belongTogether: (answers) => haveSameSubjects(definition, answers),
    needsHolder(id) {
      const descriptor = descriptorFor(definition, id)
      return !allowBearer || !descriptor || mustBeHeld(definition, descriptor)
    },
    authorities: () => undefined,
    kept(id, credential) {
      const descriptor = descriptorFor(definition, id)
      if (descriptor?.constraints.limit_disclosure !== 'required') return credential.claims
      const asked = askedClaims(descriptor, credential, patterns)
      return withoutSurplus(credential.claims, credential.family, identifyBy ? [...asked, identifyBy] : asked)
    },
  }
}

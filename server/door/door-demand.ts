import { VENUE_ISSUER } from '../../shared/credentials/trust.ts'
import { ageQuery, isAgeDoor } from '../../shared/door/age-query.ts'
import type { Door } from '../../shared/door/doors.ts'
import { PASS_VCT_PREFIX } from '../../shared/passes/passes.ts'
import type { PresentationDefinition } from '../../shared/presentation-exchange/definitions.ts'
import { FORMATS_OF } from '../../shared/presentation-exchange/from-dcql.ts'
import { NO_DCQL } from '../../shared/presentation-exchange/languages.ts'
import { passCriteria, passQuery } from '../passes/pass-credential.ts'
import { definitionCriteria } from '../verifier/definitions/criteria.ts'
import { queryFrom } from '../verifier/definitions/derive.ts'
import type { Demand } from '../verifier/presentation.ts'

/**
 * Asks for what `passQuery` does, and also takes a pass in the format of draft 11. It has one descriptor, because every
 * wallet can read that.
 */
export function passDefinition(...eventIds: string[]): PresentationDefinition {
  const types = eventIds.map((id) => PASS_VCT_PREFIX + id)
  const paths = (name: string): string[] => [
    `$.${name}`,
    `$.vc.credentialSubject.${name}`,
    `$.credentialSubject.${name}`,
  ]
  const fields = [
    {
      path: ['$.vct', '$.vc.type[*]', '$.type[*]'],
      filter: { type: 'string', ...(types.length === 1 ? { const: types[0] } : { enum: types }) },
    },
    { path: paths('name') },
    { path: paths('tier'), optional: true },
  ]
  const format = { ...FORMATS_OF['sd-jwt'], ...FORMATS_OF['jwt-vc'] }
  return {
    id: 'pass',
    input_descriptors: [{ id: 'pass', format, constraints: { limit_disclosure: 'preferred', fields } }],
  }
}

/** What a door asks for. Answers in every dialect are judged by the query as it was written, not by a derived one. */
export function askedBy(
  door: Door,
  alsoAdmits: string[] = [],
): Pick<Demand, 'query' | 'definition' | 'criteria' | 'acceptedIssuers'> {
  const { credentialQuery, presentationDefinition: definition, acceptedIssuers } = door
  if (!credentialQuery) {
    const eventIds = [door.eventId, ...alsoAdmits]
    return {
      query: passQuery(...eventIds),
      definition: passDefinition(...eventIds),
      criteria: passCriteria(...eventIds),
      acceptedIssuers: [VENUE_ISSUER],
    }
  }
  if (isAgeDoor(door) && door.minimumAge) return { query: ageQuery(door.minimumAge), acceptedIssuers }
  if (!definition) return { query: credentialQuery, acceptedIssuers }
  // The query is derived again, because edits on two computers merge field by field and may leave the stored one stale.
  const derived = queryFrom(definition, door)
  const query = 'value' in derived ? derived.value : NO_DCQL
  return { query, definition, criteria: definitionCriteria(definition, door), acceptedIssuers }
}

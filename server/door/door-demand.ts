import { VENUE_ISSUER } from '../../shared/credentials/trust.ts'
import type { Door } from '../../shared/door/doors.ts'
import { PASS_VCT_PREFIX } from '../../shared/passes/passes.ts'
import type { PresentationDefinition } from '../../shared/presentation-exchange/definitions.ts'
import { FORMATS_OF } from '../../shared/presentation-exchange/from-dcql.ts'
import { NO_DCQL } from '../../shared/presentation-exchange/languages.ts'
import { passCriteria, passQuery } from '../passes/pass-credential.ts'
import { definitionCriteria } from '../verifier/definitions/criteria.ts'
import { queryFrom } from '../verifier/definitions/derive.ts'
import type { Demand } from '../verifier/presentation.ts'

/** Like `passQuery`, and also for a pass in the format of draft 11. One descriptor, since every wallet can read that. */
export function passDefinition(eventId: string): PresentationDefinition {
  const paths = (name: string): string[] => [
    `$.${name}`,
    `$.vc.credentialSubject.${name}`,
    `$.credentialSubject.${name}`,
  ]
  const fields = [
    {
      path: ['$.vct', '$.vc.type[*]', '$.type[*]'],
      filter: { type: 'string', const: PASS_VCT_PREFIX + eventId },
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

/** What a door asks for. Whichever language it was written in judges the answers of every dialect. */
export function askedBy(door: Door): Pick<Demand, 'query' | 'definition' | 'criteria' | 'acceptedIssuers'> {
  const { eventId, credentialQuery, presentationDefinition: definition, acceptedIssuers } = door
  if (!credentialQuery) {
    return {
      query: passQuery(eventId),
      definition: passDefinition(eventId),
      criteria: passCriteria(eventId),
      acceptedIssuers: [VENUE_ISSUER],
    }
  }
  if (!definition) return { query: credentialQuery, acceptedIssuers }
  // Derived afresh: edits on two kiosks merge field by field, and may leave the stored query behind.
  const derived = queryFrom(definition, door)
  const query = 'value' in derived ? derived.value : NO_DCQL
  return { query, definition, criteria: definitionCriteria(definition, door), acceptedIssuers }
}

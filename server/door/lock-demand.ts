import type { PresentationDefinition } from '../../shared/definitions.ts'
import { FORMATS_OF } from '../../shared/definitions/from-dcql.ts'
import { NO_DCQL } from '../../shared/definitions/languages.ts'
import type { Lock } from '../../shared/locks.ts'
import { PASS_VCT_PREFIX } from '../../shared/passes.ts'
import { VENUE_ISSUER } from '../../shared/trust.ts'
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

/** What a lock asks for. Whichever language it was written in judges the answers of every dialect. */
export function askedBy(lock: Lock): Pick<Demand, 'query' | 'definition' | 'criteria' | 'acceptedIssuers'> {
  const { eventId, credentialQuery, presentationDefinition: definition, acceptedIssuers } = lock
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
  const derived = queryFrom(definition, lock)
  const query = 'value' in derived ? derived.value : NO_DCQL
  return { query, definition, criteria: definitionCriteria(definition, lock), acceptedIssuers }
}

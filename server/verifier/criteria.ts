import type { CredentialQuery, DcqlQuery } from '../../shared/dcql.ts'
import type { Vouched } from '../credentials/shown.ts'
import { isComplete, meetsQuery } from './query.ts'

/** What a presentation must satisfy, in whichever language it was asked for. An id names one wanted credential. */
export interface Criteria {
  meets(id: string, credential: Vouched): boolean | Promise<boolean>
  /** Whether credentials for these ids are all that is needed. */
  isComplete(ids: string[]): boolean
  needsHolder(id: string): boolean
  authorities(id: string): CredentialQuery['trusted_authorities']
}

export function dcqlCriteria(query: DcqlQuery): Criteria {
  const wanted = (id: string): CredentialQuery | undefined => query.credentials.find((one) => one.id === id)
  return {
    meets(id, { claims, ...kind }) {
      const one = wanted(id)
      return !!one && meetsQuery(one, claims, kind)
    },
    isComplete: (ids) => isComplete(query, ids),
    needsHolder: (id) => wanted(id)?.require_cryptographic_holder_binding !== false,
    authorities: (id) => wanted(id)?.trusted_authorities,
  }
}

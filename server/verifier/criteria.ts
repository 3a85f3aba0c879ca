import type { CredentialQuery, DcqlQuery } from '../../shared/verifier/dcql.ts'
import type { JsonObject } from '../base/json.ts'
import type { Shown, Vouched } from '../credentials/shown.ts'
import { isComplete, meetsQuery } from './query.ts'

/** A genuine credential, and the id that it answers. */
export interface Answer {
  queryId: string
  shown: Shown
  claims: JsonObject
}

/** What a presentation must satisfy, in whichever language it was asked for. An id names one wanted credential. */
export interface Criteria {
  meets(id: string, credential: Vouched & Pick<Shown, 'proofs'>): boolean | Promise<boolean>
  /** Whether credentials for these ids are all that is needed. `credentials` has what `identify` said of each. */
  isComplete(ids: string[], credentials?: string[]): boolean
  /** Identifies a credential, for a language in which one must not count twice. */
  identify?(shown: Shown): string
  belongTogether?(answers: Answer[]): Promise<boolean>
  /** Returns the claims that may be kept and passed on, for a language that limits them. */
  kept?(id: string, credential: Vouched): JsonObject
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

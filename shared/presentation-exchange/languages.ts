import type { DcqlQuery } from '../verifier/dcql.ts'
import type { PresentationDefinition, Underivable } from './definitions.ts'
import { definitionFrom } from './from-dcql.ts'
import { queryFrom } from './to-dcql.ts'

/** This query stands in for a definition that has no DCQL form. No credential meets it. */
export const NO_DCQL: DcqlQuery = { credentials: [] }

export interface NotDerived extends Underivable {
  language: 'dcql' | 'presentation_exchange'
  shutsOut: string
}

interface Written {
  credentialQuery: DcqlQuery | null
  presentationDefinition: PresentationDefinition | null
  allowBearer: boolean
}

/** What follows from the query that was written: its DCQL form, and what could not be derived. */
export function derivedFrom(written: Written): {
  credentialQuery: DcqlQuery | null
  notDerived: NotDerived | null
} {
  const { credentialQuery, presentationDefinition } = written
  if (presentationDefinition) {
    const query = queryFrom(presentationDefinition, written)
    if ('value' in query) return { credentialQuery: query.value, notDerived: null }
    const shutsOut = 'wallets that speak only OpenID4VP 1.0'
    return { credentialQuery: NO_DCQL, notDerived: { language: 'dcql', ...query, shutsOut } }
  }
  const definition = credentialQuery && definitionFrom(credentialQuery)
  if (!definition || 'value' in definition) return { credentialQuery, notDerived: null }
  const shutsOut = 'wallets that speak only OpenID4VP drafts 18 and 20, such as Talao'
  return { credentialQuery, notDerived: { language: 'presentation_exchange', ...definition, shutsOut } }
}

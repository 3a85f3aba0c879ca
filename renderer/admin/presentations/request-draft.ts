import { VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
import type { DcqlQuery } from '../../../shared/verifier/dcql.ts'
import {
  type PresentationConfiguration,
  registrationJwt,
  REQUEST_LIFETIME,
} from '../../../shared/verifier/presentations.ts'
import {
  type Asking,
  askingOf,
  newQueryDraft,
  type QueryDraft,
  queryDraftOf,
} from '../parts/query/query-draft.ts'

export interface RequestDraft {
  id: string
  description: string
  query: QueryDraft
  issuers: string[]
  webhookUrl: string
  headerName: string
  headerValue: string
  redirectUri: string
  lifeTime: number
  byPost: boolean
  certificate: string
}

/** A query as a door would have it: the builder knows its query for a pass by the claim that identifies the guest. */
export function asDoorQuery(credentialQuery: DcqlQuery): Asking {
  const ofPass = { credentialQuery, identifyBy: ['sub'] }
  return queryDraftOf(ofPass).kind === 'pass' ? ofPass : { credentialQuery, identifyBy: null }
}

export function draftOf(saved?: PresentationConfiguration): RequestDraft {
  return {
    id: saved?.id ?? '',
    description: saved?.description ?? '',
    query: saved ? { ...queryDraftOf(asDoorQuery(saved.dcql_query)), identifyBy: '' } : newQueryDraft(),
    issuers: [...(saved?.acceptedIssuers ?? [])],
    webhookUrl: saved?.webhook?.url ?? '',
    headerName: saved?.webhook?.auth?.config.headerName ?? '',
    headerValue: saved?.webhook?.auth?.config.value ?? '',
    redirectUri: saved?.redirectUri ?? '',
    lifeTime: saved?.lifeTime ?? REQUEST_LIFETIME.usual,
    byPost: saved?.request_uri_method === 'post',
    certificate: registrationJwt(saved ?? {}) ?? '',
  }
}

/** What the form does not show is kept from `saved`. Throws a SyntaxError for DCQL that is not JSON. */
export function bodyOf(
  draft: RequestDraft,
  saved?: PresentationConfiguration,
): Omit<PresentationConfiguration, 'createdAt'> {
  const { id, description, query, webhookUrl: url, headerName, headerValue: value, certificate } = draft
  const auth = headerName ? { type: 'apiKey' as const, config: { headerName, value } } : undefined
  return {
    ...saved,
    id,
    description,
    dcql_query: askingOf(query).credentialQuery,
    acceptedIssuers: query.kind === 'pass' ? [VENUE_ISSUER] : draft.issuers,
    webhook: url ? { ...saved?.webhook, url, auth } : undefined,
    redirectUri: draft.redirectUri,
    lifeTime: draft.lifeTime,
    request_uri_method: draft.byPost ? 'post' : undefined,
    registrationCert: certificate === draftOf(saved).certificate ? saved?.registrationCert : certificate,
  }
}

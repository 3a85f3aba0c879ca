import { VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
import type { DcqlQuery } from '../../../shared/verifier/dcql.ts'
import {
  type NewPresentationConfiguration,
  type PresentationConfiguration,
  registrationJwt,
  type VerifierInfo,
} from '../../../shared/verifier/presentations.ts'
import { ApiError } from '../../base/errors.ts'
import { parseJwt } from '../../credentials/jws.ts'
import type { TrustedIssuers } from '../../credentials/trust/trusted-issuers.ts'
import { checkedQuery } from '../query.ts'

function invalid(message: string): ApiError {
  return new ApiError(400, 'invalid_request', message)
}

/** Checks what the body's schema cannot. */
export async function checkedConfiguration(
  trustedIssuers: TrustedIssuers,
  tenant: string,
  given: NewPresentationConfiguration,
): Promise<Omit<PresentationConfiguration, 'createdAt'>> {
  const query = await checkedQuery(given.dcql_query, 'dcql_query')
  for (const [at, id] of (given.acceptedIssuers ?? []).entries()) {
    if (id !== VENUE_ISSUER && !trustedIssuers.records.find(tenant, id))
      throw invalid(`acceptedIssuers.${at}: must be the id of a trusted issuer, or "${VENUE_ISSUER}"`)
  }
  const jwt = registrationJwt(given)
  if (jwt !== undefined && !parseJwt(jwt)) throw invalid('registrationCert: must be a JWT')
  for (const [at, { credential_ids = [] }] of (given.verifierInfo ?? []).entries()) {
    if (!credential_ids.every((id) => query.credentials.some((credential) => credential.id === id)))
      throw invalid(`verifierInfo.${at}.credential_ids: must be ids of the credentials in dcql_query`)
  }
  return { ...given, dcql_query: query }
}

export function queryOf({ dcql_query }: PresentationConfiguration, issuer: string): DcqlQuery {
  const escaped = JSON.stringify(issuer).slice(1, -1)
  return JSON.parse(JSON.stringify(dcql_query).replaceAll('<PUBLIC_URL>', () => escaped)) as DcqlQuery
}

export function verifierInfoOf(configuration: PresentationConfiguration): VerifierInfo[] {
  const data = registrationJwt(configuration)
  return [...(data ? [{ format: 'jwt', data }] : []), ...(configuration.verifierInfo ?? [])]
}

import { familyOf } from '../../../shared/credentials/formats.ts'
import type { OfferRequest } from '../../../shared/issuer/exchanges.ts'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import type { PresentationConfiguration } from '../../../shared/verifier/presentations.ts'
import { type PublicUrl, tenantUrl } from '../../base/http.ts'
import type { Configurations } from '../../issuer/configurations/configurations.ts'
import { definitionFrom } from '../../verifier/definitions/derive.ts'
import type { Demand } from '../../verifier/presentation.ts'
import { queryOf } from '../../verifier/service/configurations.ts'
import type { Presentations } from '../../verifier/service/presentations.ts'

export const TALAO = 'talao'
const BEYOND_THE_PROTOCOL = [
  'dPopRequired',
  'walletAttestationRequired',
  'responseEncryptionRequired',
] as const

export interface TermsParts {
  publicUrl: PublicUrl
  configurations: Configurations
  presentations: Presentations
}

/** What the wallet must present first. It is shown the definition, but the query behind the definition judges. */
export type Guard = Required<Pick<Demand, 'query' | 'definition' | 'acceptedIssuers'>>

function guardOf(configuration: PresentationConfiguration, issuer: string): Guard | { reason: string } {
  const query = queryOf(configuration, issuer)
  if (query.credentials.some(({ format }) => familyOf(format) === 'sd-jwt'))
    return { reason: 'A W3C presentation cannot hold an SD-JWT.' }
  const derived = definitionFrom(query)
  if ('reason' in derived) return derived
  return { query, definition: derived.value, acceptedIssuers: configuration.acceptedIssuers ?? [] }
}

export interface Terms {
  config: CredentialConfig
  guard?: Guard
}

/** Call this when the offer is made and each time it is used, because configurations change while it is open. */
export function termsOf(
  { configurations, presentations, publicUrl }: TermsParts,
  tenant: string,
  id: string,
): Terms | { problem: string } {
  const config = configurations.credentials.find(tenant, id)
  if (config?.config.format !== 'ldp_vc') return { problem: `"${id}" is not an ldp_vc configuration` }
  const demanded = BEYOND_THE_PROTOCOL.find((name) => configurations.issuance(tenant)[name])
  if (demanded) return { problem: `the issuer has ${demanded}, which Talao's protocol cannot meet` }
  const guardId = config.presentation_during_issuance?.type
  if (guardId === undefined) return { config }
  const configuration = presentations.configurations.find(tenant, guardId)
  if (!configuration) return { problem: `there is no presentation configuration "${guardId}"` }
  const guard = guardOf(configuration, tenantUrl(publicUrl, tenant))
  return 'reason' in guard
    ? { problem: `"${guardId}" cannot be asked for. ${guard.reason}` }
    : { config, guard }
}

export function problemWithOffer(
  parts: TermsParts,
  tenant: string,
  request: OfferRequest,
): string | undefined {
  const [id = '', ...others] = new Set(request.credentialConfigurationIds)
  if (others.length > 0) return "credentialConfigurationIds: Talao's protocol carries one credential"
  if (request.tx_code) return "tx_code: Talao's protocol cannot ask for one"
  if (request.authorization_server) return "authorization_server: Talao's protocol has no sign-in"
  const terms = termsOf(parts, tenant, id)
  return 'problem' in terms ? `dialect: ${terms.problem}` : undefined
}

import { offerUrl, talaoRoutes } from '../../dialects/talao/routes.ts'
import { problemWithOffer, TALAO } from '../../dialects/talao/terms.ts'
import type { Feature } from './feature.ts'

/** Talao's CredentialOffer protocol, from before OpenID4VC. */
export const talao: Feature = (parts) => {
  parts.offerDialects.add(TALAO, {
    takesPasses: false,
    problemWith: (tenant, request) => problemWithOffer(parts, tenant, request),
    link: (offer) => offerUrl(parts.publicUrl, offer),
  })
  return { walletRoutes: (scope) => talaoRoutes(scope, parts) }
}

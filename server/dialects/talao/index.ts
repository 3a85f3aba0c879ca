import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { offerUrl, talaoRoutes } from './routes.ts'
import { problemWithOffer, TALAO } from './terms.ts'

/** Talao's CredentialOffer protocol, from before OpenID4VC. */
export function openTalao(parts: Core): Feature {
  parts.offerDialects.add(TALAO, {
    takesPasses: false,
    problemWith: (tenant, request) => problemWithOffer(parts, tenant, request),
    link: (offer) => offerUrl(parts.publicUrl, offer),
  })
  return { walletRoutes: (scope) => talaoRoutes(scope, parts) }
}

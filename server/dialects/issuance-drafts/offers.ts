import { keyDemandOf } from '../../../shared/issuer/key-demand.ts'
import type { JsonObject } from '../../base/json.ts'
import type { OfferDialect } from '../../issuer/offer-dialects.ts'
import { linkTo, offerDocument } from '../../issuer/offer-links.ts'
import type { Offer } from '../../issuer/offers.ts'
import { identifierOf, type Served } from './draft.ts'

export function draftOffer(served: Served, offer: Offer): JsonObject {
  return served.draft.offer(offerDocument(served, offer, identifierOf(served, offer.tenant)))
}

export function offerDialect(served: Served): OfferDialect {
  const { draft, configurations } = served
  return {
    takesPasses: true,
    hasSchemes: true,
    problemWith(tenant, request) {
      for (const id of request.credentialConfigurationIds) {
        const { config } = configurations.credentials.get(tenant, id)
        if (keyDemandOf(config)) return `dialect: "${id}" demands key attestation, which needs 1.0 or eudi`
        if (config.format === 'mso_mdoc') return `dialect: "${id}" is an mdoc, which needs 1.0 or eudi`
      }
      return draft.problemWith?.(request, configurations.issuance(tenant))
    },
    document: (offer) => draftOffer(served, offer),
    link: (offer, choice) =>
      linkTo(draftOffer(served, offer), `${identifierOf(served, offer.tenant)}/offers/${offer.code}`, choice),
  }
}

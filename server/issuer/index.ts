import type { AccessParts } from '../access/index.ts'
import type { CredentialParts } from '../credentials/index.ts'
import type { ExchangeParts } from '../exchanges/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { FleetParts } from '../fleet/index.ts'
import type { StatusParts } from '../status/index.ts'
import type { VerifierParts } from '../verifier/index.ts'
import type { WebhookParts } from '../webhooks/index.ts'
import { Authorization } from './authorization/authorization.ts'
import { Configurations } from './configurations/configurations.ts'
import { Offering } from './configured/offering.ts'
import { offerRoutes } from './configured/routes.ts'
import { ConfiguredCredentials } from './configured/source.ts'
import { DEFAULT_IDENTIFIER } from './identifier.ts'
import { Issuer } from './issuer.ts'
import { OfferDialects } from './offer-dialects.ts'
import { type Offer, Offers } from './offers.ts'
import type { CredentialSource } from './source.ts'
import { walletRoutes } from './wallet-routes.ts'

export interface IssuerParts {
  configurations: Configurations
  offers: Offers
  offerDialects: OfferDialects
  offering: Offering
  issuer: Issuer
  authorization: Authorization
}

interface Needs
  extends
    Basics,
    AccessParts,
    CredentialParts,
    FleetParts,
    StatusParts,
    WebhookParts,
    ExchangeParts,
    VerifierParts {
  passSource: () => CredentialSource
  /** Whether the pass has changed, at any kiosk, so that its offer must not be found. */
  hasOutlived: (offer: Offer) => boolean
}

/** OID4VCI 1.0, for passes and for configured credentials. */
export function openIssuer(needs: Needs): FeatureWith<IssuerParts> {
  const configurations = new Configurations(needs)
  const offers = new Offers(needs, (offer) => offer.terms.source === 'pass' && needs.hasOutlived(offer))
  const offerDialects = new OfferDialects({ ...needs, configurations })
  const below = { ...needs, configurations, offers, offerDialects }
  const offering = new Offering(below)
  const sources = {
    get pass() {
      return needs.passSource()
    },
    configured: new ConfiguredCredentials(below),
  }
  const issuer = new Issuer({ ...below, sources })
  const authorization = new Authorization({ ...below, offering, issuer })
  const parts = { configurations, offers, offerDialects, offering, issuer, authorization }
  const all = { ...needs, ...parts }
  return {
    parts,
    routes: (scope) => offerRoutes(scope, all),
    walletRoutes: (scope) => walletRoutes(scope, all, DEFAULT_IDENTIFIER),
  }
}

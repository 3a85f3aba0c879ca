import { exchangeRoutes } from '../../exchanges/routes.ts'
import { offerRoutes } from '../../issuer/configured/routes.ts'
import type { Feature } from './feature.ts'

/** Offers of configured credentials, and the sessions of the management API. */
export const offers: Feature = (parts) => ({
  routes(scope) {
    offerRoutes(scope, parts)
    exchangeRoutes(scope, parts)
  },
})

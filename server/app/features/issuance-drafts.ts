import { draft11 } from '../../dialects/draft11/draft.ts'
import { draft13 } from '../../dialects/draft13/draft.ts'
import { offerDialect } from '../../dialects/issuance-drafts/offers.ts'
import { draftRoutes } from '../../dialects/issuance-drafts/routes.ts'
import type { Scope } from '../../base/http.ts'
import type { Feature } from './feature.ts'

/** OID4VCI for wallets from before 1.0. */
export const issuanceDrafts: Feature = (parts) => {
  const drafts = [draft13, draft11].map((draft) => ({ ...parts, draft }))
  for (const served of drafts) parts.offerDialects.add(served.draft.id, offerDialect(served))
  return {
    async walletRoutes(scope) {
      for (const served of drafts) await scope.register(async (own: Scope) => draftRoutes(own, served))
    },
  }
}

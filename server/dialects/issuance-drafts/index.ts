import type { Scope } from '../../base/http.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { draft11 } from '../draft11/draft.ts'
import { draft13 } from '../draft13/draft.ts'
import { offerDialect } from './offers.ts'
import { draftRoutes } from './routes.ts'

/** OID4VCI for wallets from before 1.0. */
export function openIssuanceDrafts(parts: Core): Feature {
  const drafts = [draft13, draft11].map((draft) => ({ ...parts, draft }))
  for (const served of drafts) parts.offerDialects.add(served.draft.id, offerDialect(served))
  return {
    async walletRoutes(scope) {
      for (const served of drafts) await scope.register(async (own: Scope) => draftRoutes(own, served))
    },
  }
}

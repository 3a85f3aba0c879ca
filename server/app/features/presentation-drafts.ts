import { VP_DRAFTS } from '../../../shared/verifier/vp-dialects.ts'
import { draftRequests, draftRoutes } from '../../dialects/vp-drafts/routes.ts'
import type { Feature } from './feature.ts'

/** OID4VP drafts 18 and 20, and SIOPv2. */
export const presentationDrafts: Feature = (parts) => {
  for (const draft of VP_DRAFTS) parts.verifier.dialects.set(draft, () => draftRequests(parts))
  return { walletRoutes: (scope) => draftRoutes(scope, parts) }
}

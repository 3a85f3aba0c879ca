import { VP_DRAFTS } from '../../../shared/verifier/vp-dialects.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { draftRequests, draftRoutes } from './routes.ts'

/** OID4VP drafts 18 and 20, and SIOPv2. */
export function openPresentationDrafts(parts: Core): Feature {
  for (const draft of VP_DRAFTS) parts.verifier.dialects.set(draft, () => draftRequests(parts))
  return { walletRoutes: (scope) => draftRoutes(scope, parts) }
}

import type { AccessParts } from '../access/index.ts'
import type { CredentialParts } from '../credentials/index.ts'
import type { ExchangeParts } from '../exchanges/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { FleetParts } from '../fleet/index.ts'
import type { StatusParts } from '../status/index.ts'
import type { WebhookParts } from '../webhooks/index.ts'
import { BrowserApi } from './browser/browser-api.ts'
import { Results } from './results.ts'
import { verifierRoutes } from './routes.ts'
import { Presentations } from './service/presentations.ts'
import { presentationRoutes, sessionRequestRoutes } from './service/routes.ts'
import { Verifier } from './verifier.ts'

export interface VerifierParts {
  verifier: Verifier
  presentations: Presentations
}

type Needs = Basics & AccessParts & CredentialParts & FleetParts & StatusParts & WebhookParts & ExchangeParts

/** OID4VP, for doors and for the management API. */
export function openVerifier(needs: Needs): FeatureWith<VerifierParts> {
  const results = new Results(needs)
  const verifier = new Verifier(needs.clock, needs.signers, needs.trust, results)
  const parts = { verifier, presentations: new Presentations({ ...needs, verifier }) }
  const all = { ...needs, ...parts, results, browserApi: new BrowserApi({ ...needs, verifier }) }
  return {
    parts,
    routes: (scope) => presentationRoutes(scope, all),
    walletRoutes(scope) {
      verifierRoutes(scope, all)
      sessionRequestRoutes(scope, all)
    },
  }
}

import type { Core } from '../door/core.ts'
import type { ErasureParts } from '../erasure/index.ts'
import type { Feature } from '../feature/feature.ts'
import { SchemaChecker } from '../issuer/configurations/schema/checker.ts'
import { Decisions } from './decisions.ts'
import { Handover } from './handover.ts'
import { Intake } from './intake.ts'
import { Ledger } from './ledger.ts'
import { Lookup } from './lookup.ts'
import { Manifests } from './manifests.ts'
import { applicantRoutes } from './public-routes.ts'
import { Results } from './results.ts'
import { manifestRoutes, reviewRoutes } from './routes.ts'
import { WebhookReview } from './webhook-review.ts'

export function openApplications(parts: Core & ErasureParts): Feature {
  const base = { ...parts, ledger: new Ledger(parts), schemas: new SchemaChecker() }
  const own = {
    ...base,
    manifests: new Manifests(base),
    decisions: new Decisions(base),
    lookup: new Lookup(base),
  }
  const webhookReview = new WebhookReview(own)
  const intake = new Intake({ ...own, webhookReview })
  const results = new Results({ ...own, handover: new Handover(parts) })
  parts.erasedWithEvent.add((tenant, eventId, limit) => own.ledger.subjectsOfEvent(tenant, eventId, limit))
  return {
    routes(scope) {
      manifestRoutes(scope, own)
      reviewRoutes(scope, own)
    },
    walletRoutes: (scope) => applicantRoutes(scope, { ...own, intake, results }),
    stop: () => webhookReview.outbox.stop(),
  }
}

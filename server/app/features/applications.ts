import { Decisions } from '../../applications/decisions.ts'
import { Handover } from '../../applications/handover.ts'
import { Intake } from '../../applications/intake.ts'
import { Ledger } from '../../applications/ledger.ts'
import { Manifests } from '../../applications/manifests.ts'
import { applicantRoutes } from '../../applications/public-routes.ts'
import { Results } from '../../applications/results.ts'
import { manifestRoutes, reviewRoutes } from '../../applications/routes.ts'
import { WebhookReview } from '../../applications/webhook-review.ts'
import { SchemaChecker } from '../../issuer/configurations/schema/checker.ts'
import type { Feature } from './feature.ts'

export const applications: Feature = (parts) => {
  const base = { ...parts, ledger: new Ledger(parts), schemas: new SchemaChecker() }
  const own = { ...base, manifests: new Manifests(base), decisions: new Decisions(base) }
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

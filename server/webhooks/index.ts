import type { AccessParts } from '../access/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import { deliveryRoutes, privateHostRoutes, signingRoutes, verdictWebhookRoutes } from './routes.ts'
import { openWebhooks } from './webhooks.ts'

export interface WebhookParts {
  webhooks: ReturnType<typeof openWebhooks>
}

export function startWebhooks(needs: Basics & AccessParts): FeatureWith<WebhookParts> {
  const webhooks = openWebhooks(needs)
  needs.tenants.ending.listen((tenant) => {
    webhooks.verdictWebhook.remove(tenant)
    webhooks.reports.outbox.jobs.removeAll(tenant)
  })
  return {
    parts: { webhooks },
    routes(scope) {
      signingRoutes(scope, webhooks)
      deliveryRoutes(scope, webhooks)
      verdictWebhookRoutes(scope, webhooks)
      privateHostRoutes(scope, webhooks)
    },
    stop: () => webhooks.reports.outbox.stop(),
  }
}

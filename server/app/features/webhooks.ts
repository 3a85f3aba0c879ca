import {
  deliveryRoutes,
  privateHostRoutes,
  signingRoutes,
  verdictWebhookRoutes,
} from '../../webhooks/routes.ts'
import type { Feature } from './feature.ts'

export const webhooks: Feature = ({ webhooks, door }) => {
  door.recording.listen(({ tenant, verdict }) => webhooks.reports.addVerdict(tenant, verdict))
  return {
    routes(scope) {
      signingRoutes(scope, webhooks)
      deliveryRoutes(scope, webhooks)
      verdictWebhookRoutes(scope, webhooks)
      privateHostRoutes(scope, webhooks)
    },
    stop: () => webhooks.reports.outbox.stop(),
  }
}

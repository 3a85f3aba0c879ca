import {
  deliveryRoutes,
  privateHostRoutes,
  signingRoutes,
  verdictWebhookRoutes,
} from '../../webhooks/routes.ts'
import type { Feature } from './feature.ts'

export const webhooks: Feature = ({ webhooks, doorkeeper, tenants }) => {
  doorkeeper.recording.listen(({ tenant, verdict }) => webhooks.reports.addVerdict(tenant, verdict))
  tenants.ending.listen((tenant) => {
    webhooks.verdictWebhook.remove(tenant)
    webhooks.reports.outbox.jobs.removeAll(tenant)
  })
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

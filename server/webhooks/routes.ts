import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { verdictLane } from './reports.ts'
import type { WebhookService } from './webhooks.ts'

export function signingRoutes(scope: Scope, { secrets }: WebhookService): void {
  serve(scope, 'GET /v1/webhooks/secret', ({ principal }) => secrets.describe(principal.tenant))

  serve(scope, 'POST /v1/webhooks/secret/rotate', ({ principal }) => secrets.rotate(principal.tenant))
}

export function deliveryRoutes(scope: Scope, { reports }: WebhookService): void {
  serve(scope, 'GET /v1/webhooks/deliveries', ({ principal, query }) => ({
    items: reports.log(principal.tenant, query),
  }))

  serve(scope, 'POST /v1/webhooks/deliveries/:id/retry', ({ principal, params }) =>
    reports.retry(principal.tenant, params.id),
  )
}

export function verdictWebhookRoutes(scope: Scope, webhooks: WebhookService): void {
  const { verdictWebhook, reports } = webhooks

  serve(scope, 'GET /v1/webhooks/verdicts', ({ principal }) => verdictWebhook.describe(principal.tenant))

  serve(scope, 'PUT /v1/webhooks/verdicts', ({ principal: { tenant }, body }) => {
    verdictWebhook.save(tenant, body)
    reports.outbox.release(verdictLane(tenant))
    return verdictWebhook.describe(tenant)
  })

  serve(scope, 'DELETE /v1/webhooks/verdicts', ({ principal: { tenant } }) => {
    verdictWebhook.remove(tenant)
    reports.outbox.release(verdictLane(tenant))
  })

  serve(scope, 'POST /v1/webhooks/verdicts/test', async ({ principal: { tenant } }) => {
    const webhook = verdictWebhook.find(tenant)
    if (!webhook) throw notFound('webhook for verdicts')
    const status = await webhooks.test(tenant, webhook)
    reports.outbox.release(verdictLane(tenant))
    return { status }
  })
}

export function privateHostRoutes(scope: Scope, { reach }: WebhookService): void {
  serve(scope, 'GET /v1/webhooks/private-hosts', () => ({ hosts: reach.sharedHosts() }))

  serve(scope, 'PUT /v1/webhooks/private-hosts', ({ body }) => ({ hosts: reach.share(body.hosts) }))
}

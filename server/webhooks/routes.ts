import { IdParams } from '../../shared/base/fields.ts'
import { DeliveryQuery, PrivateHosts, VerdictWebhookChange } from '../../shared/issuer/webhooks.ts'
import { requireMain } from '../access/guard.ts'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { verdictLane } from './reports.ts'
import type { WebhookService } from './webhooks.ts'

const tags = ['Webhooks']
/** Whoever can name a webhook in a configuration needs the secret and the log. */
const INTEGRATORS = ['venue:manage', 'issuance:manage', 'presentation:manage'] as const

export function signingRoutes(scope: Scope, { secrets }: WebhookService): void {
  scope.get(
    '/v1/webhooks/secret',
    { config: { needs: INTEGRATORS }, schema: { tags, summary: 'Read the secret that signs webhooks' } },
    ({ principal }) => secrets.describe(principal.tenant),
  )

  scope.post(
    '/v1/webhooks/secret/rotate',
    {
      config: { needs: 'venue:manage', audit: 'webhook.secret_rotated' },
      schema: { tags, summary: 'Replace the secret; the old one also signs for a day' },
    },
    ({ principal }) => secrets.rotate(principal.tenant),
  )
}

export function deliveryRoutes(scope: Scope, { reports }: WebhookService): void {
  scope.get(
    '/v1/webhooks/deliveries',
    {
      config: { needs: INTEGRATORS },
      schema: { tags, summary: 'Read the delivery log', querystring: DeliveryQuery },
    },
    ({ principal, query }) => ({ items: reports.log(principal.tenant, query) }),
  )

  scope.post(
    '/v1/webhooks/deliveries/:id/retry',
    {
      config: { needs: INTEGRATORS, audit: 'webhook.retried' },
      schema: { tags, summary: 'Try a waiting or failed delivery now', params: IdParams },
    },
    ({ principal, params }, reply) => {
      reports.retry(principal.tenant, params.id)
      return reply.code(204).send()
    },
  )
}

export function verdictWebhookRoutes(scope: Scope, webhooks: WebhookService): void {
  const { verdictWebhook, reports } = webhooks
  const needs = 'venue:manage'

  scope.get(
    '/v1/webhooks/verdicts',
    { config: { needs }, schema: { tags, summary: 'Read where door verdicts are reported' } },
    ({ principal }) => verdictWebhook.describe(principal.tenant),
  )

  scope.put(
    '/v1/webhooks/verdicts',
    {
      config: { needs, audit: 'webhook.configured' },
      schema: { tags, summary: 'Report every door verdict to a webhook', body: VerdictWebhookChange },
    },
    ({ principal: { tenant }, body }) => {
      verdictWebhook.save(tenant, body)
      reports.outbox.release(verdictLane(tenant))
      return verdictWebhook.describe(tenant)
    },
  )

  scope.delete(
    '/v1/webhooks/verdicts',
    {
      config: { needs, audit: 'webhook.removed' },
      schema: { tags, summary: 'Stop reporting door verdicts' },
    },
    ({ principal: { tenant } }, reply) => {
      verdictWebhook.remove(tenant)
      reports.outbox.release(verdictLane(tenant))
      return reply.code(204).send()
    },
  )

  scope.post(
    '/v1/webhooks/verdicts/test',
    {
      config: { needs, audit: false },
      schema: { tags, summary: "Send a test call to the verdicts' webhook" },
    },
    async ({ principal: { tenant } }) => {
      const webhook = verdictWebhook.find(tenant)
      if (!webhook) throw notFound('webhook for verdicts')
      const status = await webhooks.test(tenant, webhook)
      reports.outbox.release(verdictLane(tenant))
      return { status }
    },
  )
}

export function privateHostRoutes(scope: Scope, { reach }: WebhookService): void {
  const needs = 'tenants:manage'

  scope.get(
    '/v1/webhooks/private-hosts',
    {
      config: { needs },
      schema: { tags, summary: "List the private hosts that other tenants' webhooks may reach" },
    },
    ({ principal }) => {
      requireMain(principal)
      return { hosts: reach.sharedHosts() }
    },
  )

  scope.put(
    '/v1/webhooks/private-hosts',
    {
      config: { needs, audit: 'webhook.hosts_changed' },
      schema: {
        tags,
        summary: "Set the private hosts that other tenants' webhooks may reach",
        body: PrivateHosts,
      },
    },
    ({ principal, body }) => {
      requireMain(principal)
      return { hosts: reach.share(body.hosts) }
    },
  )
}

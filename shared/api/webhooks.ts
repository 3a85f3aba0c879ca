import { z } from 'zod'
import {
  Delivery,
  DeliveryQuery,
  PrivateHosts,
  SigningSecret,
  VerdictWebhookChange,
  VerdictWebhookView,
} from '../issuer/webhooks.ts'
import { items, nothing, routes } from './route.ts'

/** Whoever can name a webhook in a configuration needs the secret and the log. */
const INTEGRATORS = ['venue:manage', 'issuance:manage', 'presentation:manage'] as const

export const webhooksApi = routes('Webhooks', {
  'GET /v1/webhooks/secret': {
    summary: 'Read the secret that signs webhooks',
    description:
      'Calls follow Standard Webhooks. Each tenant has its own secret, the same on every computer.',
    needs: INTEGRATORS,
    answer: SigningSecret,
  },
  'POST /v1/webhooks/secret/rotate': {
    summary: 'Replace the secret',
    description: 'For a day, each call also holds a signature by the old secret.',
    needs: 'venue:manage',
    audit: 'webhook.secret_rotated',
    answer: SigningSecret,
  },
  'GET /v1/webhooks/deliveries': {
    summary: 'Read the delivery log',
    description: 'Newest first. The log keeps 30 days, and never shows a path, header or body.',
    needs: INTEGRATORS,
    query: DeliveryQuery,
    answer: items(Delivery),
  },
  'POST /v1/webhooks/deliveries/:id/retry': {
    summary: 'Try a waiting or failed delivery at once',
    needs: INTEGRATORS,
    audit: 'webhook.retried',
    answer: nothing(),
    errors: ['nothing_to_send'],
  },
  'GET /v1/webhooks/verdicts': {
    summary: 'Read where verdicts are reported',
    description: 'The values of headers are never read back.',
    needs: 'venue:manage',
    answer: VerdictWebhookView,
  },
  'PUT /v1/webhooks/verdicts': {
    summary: 'Report every verdict to a webhook',
    description:
      'Each computer has its own setting, and reports the verdicts that it wrote. Verdicts that wait follow the setting. ' +
      "Header values that are left out stay, unless the URL's origin changes.",
    needs: 'venue:manage',
    audit: 'webhook.configured',
    body: VerdictWebhookChange,
    answer: VerdictWebhookView,
    errors: ['key_needed'],
  },
  'DELETE /v1/webhooks/verdicts': {
    summary: 'Stop reporting verdicts',
    needs: 'venue:manage',
    audit: 'webhook.removed',
    answer: nothing(),
  },
  'POST /v1/webhooks/verdicts/test': {
    summary: "Send a test call to the verdicts' webhook",
    description: 'The receiver has 5 seconds to answer with 2xx.',
    needs: 'venue:manage',
    audit: false,
    answer: z.object({ status: z.int().describe("The receiver's HTTP status.") }),
    errors: ['bad_status', 'too_slow', 'unreachable', 'forbidden_address', 'private_address'],
  },
  'GET /v1/webhooks/private-hosts': {
    summary: "List the private hosts that other tenants' webhooks may reach",
    needs: 'tenants:manage',
    machineWide: true,
    answer: PrivateHosts,
  },
  'PUT /v1/webhooks/private-hosts': {
    summary: "Set the private hosts that other tenants' webhooks may reach",
    description: 'A host may have a port. Link-local and cloud metadata addresses are never called.',
    needs: 'tenants:manage',
    machineWide: true,
    audit: 'webhook.hosts_changed',
    body: PrivateHosts,
    answer: PrivateHosts,
  },
})

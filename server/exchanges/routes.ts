import { z } from 'zod'
import type { Principal, Role } from '../../shared/access/access.ts'
import type { Exchange } from '../../shared/issuer/exchanges.ts'
import type { Webhook } from '../../shared/issuer/webhooks.ts'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import type { Exchanges } from './exchanges.ts'

const ROLES_OF_KIND: Record<Exchange['kind'], Role[]> = {
  issuance: ['issuance:offer', 'issuance:manage'],
  presentation: ['presentation:offer', 'presentation:manage'],
}
const KINDS = ['issuance', 'presentation'] as const
const needs = Object.values(ROLES_OF_KIND).flat()
const tags = ['Sessions']

const params = z.object({ id: z.string() })
const querystring = z.object({
  kind: z.enum(KINDS).optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(500),
  offset: z.coerce.number().int().min(0).default(0),
})

function maySee({ roles }: Principal, kind: Exchange['kind']): boolean {
  return ROLES_OF_KIND[kind].some((role) => roles.includes(role))
}

function urlOnly(webhook: Webhook | null | undefined): Webhook | undefined {
  return webhook ? { url: webhook.url } : undefined
}

/** A webhook's headers are one client's secrets, and other clients read sessions too. */
function shown(exchange: Exchange): Exchange {
  const { webhook, credentialPayload: payload } = exchange
  return {
    ...exchange,
    webhook: urlOnly(webhook),
    credentialPayload: payload && {
      ...payload,
      claimsWebhook: urlOnly(payload.claimsWebhook),
      notifyWebhook: urlOnly(payload.notifyWebhook),
    },
  }
}

export function exchangeRoutes(scope: Scope, { exchanges }: { exchanges: Exchanges }): void {
  function visible(principal: Principal, id: string): Exchange {
    const exchange = exchanges.get(principal.tenant, id)
    if (!maySee(principal, exchange.kind)) throw notFound('session')
    return exchange
  }

  scope.get(
    '/session',
    { config: { needs }, schema: { querystring, tags, summary: 'List sessions, newest first' } },
    ({ principal, query: { kind, ...page } }) => {
      const kinds = KINDS.filter((one) => maySee(principal, one) && (!kind || one === kind))
      if (kinds.length === 0) return []
      return exchanges
        .list(principal.tenant, { ...page, kind: kinds.length === 1 ? kinds[0] : undefined })
        .map(shown)
    },
  )

  scope.get(
    '/session/:id',
    { config: { needs }, schema: { params, tags, summary: 'Read a session' } },
    ({ principal, params }) => shown(visible(principal, params.id)),
  )

  scope.delete(
    '/session/:id',
    {
      config: { needs, audit: 'exchange.deleted' },
      schema: { params, tags, summary: 'Delete a session; what it issued can still be revoked' },
    },
    ({ principal, params }) => {
      exchanges.remove(principal.tenant, visible(principal, params.id).id)
      return {}
    },
  )

  scope.post(
    '/session/:id/expire',
    {
      config: { needs, audit: 'exchange.expired' },
      schema: { params, tags, summary: "End a session's offer or request now" },
    },
    ({ principal, params }) => shown(exchanges.expire(principal.tenant, visible(principal, params.id).id)),
  )
}

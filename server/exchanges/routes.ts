import type { Principal } from '../../shared/access/access.ts'
import { ROLES_OF_KIND } from '../../shared/api/exchanges.ts'
import { type Exchange, EXCHANGE_KINDS } from '../../shared/issuer/exchanges.ts'
import type { Webhook } from '../../shared/issuer/webhooks.ts'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Exchanges } from './exchanges.ts'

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

  serve(scope, 'GET /session', ({ principal, query: { kind, ...page } }) => {
    const kinds = EXCHANGE_KINDS.filter((one) => maySee(principal, one) && (!kind || one === kind))
    if (kinds.length === 0) return []
    return exchanges
      .list(principal.tenant, { ...page, kind: kinds.length === 1 ? kinds[0] : undefined })
      .map(shown)
  })

  serve(scope, 'GET /session/:id', ({ principal, params }) => shown(visible(principal, params.id)))

  serve(scope, 'DELETE /session/:id', ({ principal, params }) => {
    exchanges.remove(principal.tenant, visible(principal, params.id).id)
    return {}
  })

  serve(scope, 'POST /session/:id/expire', ({ principal, params }) =>
    shown(exchanges.expire(principal.tenant, visible(principal, params.id).id)),
  )
}

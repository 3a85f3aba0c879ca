import type { Scope } from '../../base/http.ts'
import { qrPng } from '../../base/qr.ts'
import { serve } from '../../base/serve.ts'
import { STATUS } from '../../status/token-status-list.ts'
import type { OfferDialects } from '../offer-dialects.ts'
import type { Offering } from './offering.ts'
import { setSessionStatus, type StatusParts } from './statuses.ts'

export function offerRoutes(
  scope: Scope,
  parts: StatusParts & { offering: Offering; offerDialects: OfferDialects },
): void {
  serve(scope, 'GET /v1/offer-dialects', () => ({ items: parts.offerDialects.list() }))

  serve(scope, 'POST /issuer-management/offer', async ({ principal, body }, reply) => {
    const {
      id: session,
      offerUrl: uri = '',
      walletUrl,
    } = (await parts.offering.offer(principal.tenant, body)).exchange
    if (body.response_type === 'uri') return { uri, session, walletUrl }
    return reply
      .type('image/png')
      .header('x-session-id', session)
      .send(await qrPng(uri))
  })

  serve(scope, 'POST /session/revoke', ({ principal, body }) => ({
    status: body.status,
    credentials: setSessionStatus(parts, principal.tenant, body),
  }))

  serve(scope, 'POST /session/:id/revoke', ({ principal, params, body }) => {
    const change = { ...body, status: body?.status ?? STATUS.revoked, sessionId: params.id }
    return { status: change.status, credentials: setSessionStatus(parts, principal.tenant, change) }
  })
}

import { z } from 'zod'
import { OfferRequest, StatusChange } from '../../../shared/issuer/exchanges.ts'
import type { Scope } from '../../base/http.ts'
import { qrPng } from '../../base/qr.ts'
import { STATUS } from '../../status/token-status-list.ts'
import type { OfferDialects } from '../offer-dialects.ts'
import type { Offering } from './offering.ts'
import { setSessionStatus, type StatusParts } from './statuses.ts'

const needs = ['issuance:offer', 'issuance:manage'] as const

export function offerRoutes(
  scope: Scope,
  parts: StatusParts & { offering: Offering; offerDialects: OfferDialects },
): void {
  scope.get(
    '/v1/offer-dialects',
    {
      config: { needs: [...needs, 'passes:manage'] },
      schema: { tags: ['Issuer management'], summary: 'List the dialects that an offer can be made in' },
    },
    () => ({ items: parts.offerDialects.list() }),
  )

  scope.post(
    '/issuer-management/offer',
    {
      config: { needs, audit: 'offer.made' },
      schema: {
        body: OfferRequest,
        tags: ['Issuer management'],
        summary: 'Make an offer, as a URI or a QR code',
      },
    },
    async ({ principal, body }, reply) => {
      const {
        id: session,
        offerUrl: uri = '',
        walletUrl,
      } = (await parts.offering.offer(principal.tenant, body)).exchange
      reply.code(201)
      if (body.response_type === 'uri') return { uri, session, walletUrl }
      return reply
        .type('image/png')
        .header('x-session-id', session)
        .send(await qrPng(uri))
    },
  )

  scope.post(
    '/session/revoke',
    {
      config: { needs, audit: 'credential.status_set' },
      schema: {
        body: StatusChange,
        tags: ['Sessions'],
        summary: 'Revoke, suspend or reinstate what a session issued',
      },
    },
    ({ principal, body }, reply) =>
      reply
        .code(201)
        .send({ status: body.status, credentials: setSessionStatus(parts, principal.tenant, body) }),
  )

  scope.post(
    '/session/:id/revoke',
    {
      config: { needs, audit: 'credential.status_set' },
      schema: {
        params: z.object({ id: z.string() }),
        body: StatusChange.partial().nullish(),
        tags: ['Sessions'],
        summary: 'The same, where the status is 1 unless given',
      },
    },
    ({ principal, params, body }, reply) => {
      const change = { ...body, status: body?.status ?? STATUS.revoked, sessionId: params.id }
      return reply
        .code(201)
        .send({ status: change.status, credentials: setSessionStatus(parts, principal.tenant, change) })
    },
  )
}

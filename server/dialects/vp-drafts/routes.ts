import type { z } from 'zod'
import type { VpDraftParams } from '../../../shared/api/dialects.ts'
import { REQUEST_OBJECT } from '../../../shared/api/protocol.ts'
import type { Clock } from '../../../shared/base/clock.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { OpenRequest } from '../../verifier/open-request.ts'
import type { Presentations } from '../../verifier/service/presentations.ts'
import type { Verifier } from '../../verifier/verifier.ts'
import type { DraftRequests } from './requests.ts'

interface Parts {
  clock: Clock
  verifier: Verifier
  presentations: Presentations
}

export async function draftRequests(parts: Parts): Promise<DraftRequests> {
  return new (await import('./requests.ts')).DraftRequests(parts)
}

export function draftRoutes(scope: Scope, parts: Parts): void {
  const { verifier, presentations } = parts
  const pending = ({ tenant, id, dialect }: z.infer<typeof VpDraftParams>): OpenRequest =>
    verifier.pending(tenant, id, dialect)

  serve(
    scope,
    'GET /:tenant/oid4vp/:dialect/request/:id',
    async ({ params: { tenant, dialect, id }, ip }, reply) => {
      const request = await (await draftRequests(parts)).read(verifier.challenge(tenant, id), dialect, ip)
      return reply.type(REQUEST_OBJECT).send(request)
    },
  )

  serve(
    scope,
    'GET /:tenant/oid4vp/:dialect/request/:id/:session',
    async ({ params: { tenant, dialect, id, session }, ip }, reply) => {
      const challenge = presentations.sessions.read(tenant, id, session)
      const request = await (await draftRequests(parts)).read(challenge, dialect, ip)
      return reply.type(REQUEST_OBJECT).send(request)
    },
  )

  serve(scope, 'GET /:tenant/oid4vp/:dialect/definition/:id', async ({ params }) =>
    (await draftRequests(parts)).definition(pending(params)),
  )

  serve(scope, 'GET /:tenant/oid4vp/:dialect/metadata/:id', async ({ params }) =>
    (await draftRequests(parts)).metadata(pending(params)),
  )

  serve(scope, 'POST /:tenant/oid4vp/:dialect/response/:id', async ({ params, body, ip }) =>
    (await import('./answers.ts')).answerDraft(parts, pending(params), body, ip),
  )
}

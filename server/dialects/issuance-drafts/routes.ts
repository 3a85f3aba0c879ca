import type { FastifyReply, FastifyRequest } from 'fastify'
import { wellKnownPaths } from '../../../shared/api/variants.ts'
import type { Scope } from '../../base/http.ts'
import { isObject } from '../../base/json.ts'
import { serve } from '../../base/serve.ts'
import { givingNonce, showError } from '../../issuer/authorization/routes.ts'
import { offerToRead } from '../../issuer/offer-links.ts'
import { notificationHandler } from '../../issuer/routes.ts'
import type { Served } from './draft.ts'
import { draftOffer } from './offers.ts'

/** OAuth allows only these characters in an `error_description`. */
function plainAscii(text: string): string {
  return text.replaceAll('"', "'").replace(/[^ -[\]-~]/g, '?')
}

/** A draft's endpoints. The code behind them is loaded when a wallet first calls. */
export function draftRoutes(scope: Scope, served: Served): void {
  const { draft, offers, authorization } = served
  const { browserFlow, challengeFlow, attestations } = authorization
  const base = `/:tenant/${draft.id}` as const
  const config = { issuerPath: `/${draft.id}` }
  const preHandler = givingNonce(authorization)

  scope.addHook('preSerialization', async (_request, _reply, answer) =>
    isObject(answer) && typeof answer.error_description === 'string'
      ? { ...answer, error_description: plainAscii(answer.error_description) }
      : answer,
  )

  for (const path of wellKnownPaths(base, 'openid-credential-issuer')) {
    serve(scope, `GET ${path}`, async (request, reply) =>
      (await import('./metadata.ts')).draftIssuerMetadata(served, request.params.tenant, request, reply),
    )
  }

  for (const path of wellKnownPaths(base, 'oauth-authorization-server', 'openid-configuration')) {
    serve(scope, `GET ${path}`, async ({ params }) =>
      (await import('./metadata.ts')).draftServerMetadata(served, params.tenant),
    )
  }

  serve(scope, `GET ${base}/offers/:id`, ({ params }) =>
    draftOffer(served, offerToRead(offers, params.tenant, params.id)),
  )

  serve(
    scope,
    `POST ${base}/authorize/par`,
    async (request) => {
      const { inCurrentTerms, detourFor } = await import('./oauth.ts')
      const { tenant } = request.params
      const asked = inCurrentTerms(served, tenant, request.body)
      return browserFlow.push(tenant, request, asked, detourFor(served, asked))
    },
    { config, preHandler },
  )

  serve(
    scope,
    `GET ${base}/authorize`,
    async (request, reply) => {
      const { inCurrentTerms, detourFor } = await import('./oauth.ts')
      const { tenant } = request.params
      const asked = inCurrentTerms(served, tenant, request.query)
      return reply.redirect(await browserFlow.authorize(tenant, request, asked, detourFor(served, asked)))
    },
    { config, errorHandler: showError },
  )

  serve(
    scope,
    `POST ${base}/authorize/challenge`,
    async (request) => {
      const { inCurrentTerms } = await import('./oauth.ts')
      const { tenant } = request.params
      return challengeFlow.answer(tenant, request, inCurrentTerms(served, tenant, request.body))
    },
    { config, preHandler },
  )

  serve(scope, `POST ${base}/authorize/attestation-challenge`, ({ params }) => ({
    attestation_challenge: attestations.challenge.current(params.tenant),
  }))

  serve(
    scope,
    `POST ${base}/token`,
    async (request) =>
      (await import('./oauth.ts')).token(served, request.params.tenant, request, request.body),
    { config, preHandler },
  )

  const issuing =
    (endpoint: 'credential' | 'batch' | 'deferred') =>
    async (
      request: FastifyRequest<{ Params: { tenant: string } }>,
      reply: FastifyReply,
    ): Promise<FastifyReply> =>
      (await import('./credentials.ts'))[endpoint](served, request.params.tenant, request, reply)

  serve(scope, `POST ${base}/credential`, issuing('credential'), { config })
  serve(scope, `POST ${base}/batch_credential`, issuing('batch'), { config })
  serve(scope, `POST ${base}/deferred_credential`, issuing('deferred'), { config })
  if (draft.id === 'draft11')
    serve(scope, 'POST /:tenant/draft11/credential_deferred', issuing('deferred'), { config })
  if (draft.id === 'draft13')
    serve(scope, 'POST /:tenant/draft13/notification', notificationHandler(served), { config })
}

import type { FastifyReply, FastifyRequest } from 'fastify'
import { type Scope, TenantIdParams, TenantParams } from '../../base/http.ts'
import { isObject } from '../../base/json.ts'
import { ChallengeParameters } from '../../issuer/authorization/parameters.ts'
import { OAUTH_BODY_LIMIT as bodyLimit, showError } from '../../issuer/authorization/routes.ts'
import { wellKnownPaths } from '../../issuer/metadata-routes.ts'
import { offerToRead } from '../../issuer/offer-links.ts'
import { notificationHandler } from '../../issuer/routes.ts'
import type { Served } from './draft.ts'
import { draftOffer } from './offers.ts'
import { DraftAuthorization, DraftToken } from './parameters.ts'

/** All that OAuth allows in an `error_description`. */
function plainAscii(text: string): string {
  return text.replaceAll('"', "'").replace(/[^ -[\]-~]/g, '?')
}

/** A draft's endpoints. What answers them is loaded when a wallet first calls. */
export function draftRoutes(scope: Scope, served: Served): void {
  const { draft, offers, authorization } = served
  const { browserFlow, challengeFlow, attestations, dpop } = authorization
  const base = `/:tenant/${draft.id}`
  const config = { issuerPath: `/${draft.id}` }
  const common = { params: TenantParams, tags: [`Wallets: issuance, ${draft.id}`] }

  scope.addHook('preSerialization', async (_request, _reply, answer) =>
    isObject(answer) && typeof answer.error_description === 'string'
      ? { ...answer, error_description: plainAscii(answer.error_description) }
      : answer,
  )

  function giveNonce(tenant: string, { headers }: FastifyRequest, reply: FastifyReply): void {
    if (headers.dpop !== undefined) reply.headers(dpop.nonceHeader(tenant))
  }

  for (const url of wellKnownPaths('openid-credential-issuer', base)) {
    scope.get(url, { schema: { ...common, summary: "The issuer's metadata" } }, async (request, reply) =>
      (await import('./metadata.ts')).draftIssuerMetadata(served, request.params.tenant, request, reply),
    )
  }

  for (const url of ['oauth-authorization-server', 'openid-configuration'].flatMap((name) =>
    wellKnownPaths(name, base),
  )) {
    scope.get(
      url,
      { schema: { ...common, summary: "The authorization server's metadata" } },
      async ({ params }) => (await import('./metadata.ts')).draftServerMetadata(served, params.tenant),
    )
  }

  scope.get(
    `${base}/offers/:id`,
    {
      schema: {
        ...common,
        params: TenantIdParams,
        summary: 'An offer by reference; reading does not spend it',
      },
    },
    ({ params }) => draftOffer(served, offerToRead(offers, params.tenant, params.id)),
  )

  scope.post(
    `${base}/authorize/par`,
    {
      config,
      bodyLimit,
      schema: { ...common, body: DraftAuthorization, summary: 'Push an authorization request' },
    },
    async (request, reply) => {
      const { inCurrentTerms, detourFor } = await import('./oauth.ts')
      const { tenant } = request.params
      giveNonce(tenant, request, reply)
      const asked = inCurrentTerms(served, tenant, request.body)
      return reply.code(201).send(await browserFlow.push(tenant, request, asked, detourFor(served, asked)))
    },
  )

  scope.get(
    `${base}/authorize`,
    {
      config,
      errorHandler: showError,
      schema: {
        ...common,
        querystring: DraftAuthorization,
        summary: 'Send a browser back with a code, or on to present',
      },
    },
    async (request, reply) => {
      const { inCurrentTerms, detourFor } = await import('./oauth.ts')
      const { tenant } = request.params
      const asked = inCurrentTerms(served, tenant, request.query)
      return reply.redirect(await browserFlow.authorize(tenant, request, asked, detourFor(served, asked)))
    },
  )

  scope.post(
    `${base}/authorize/challenge`,
    {
      config,
      bodyLimit,
      schema: { ...common, body: ChallengeParameters, summary: 'Get a code by a presentation' },
    },
    async (request, reply) => {
      const { inCurrentTerms } = await import('./oauth.ts')
      const { tenant } = request.params
      giveNonce(tenant, request, reply)
      return challengeFlow.answer(tenant, request, inCurrentTerms(served, tenant, request.body))
    },
  )

  scope.post(
    `${base}/authorize/attestation-challenge`,
    { schema: { ...common, summary: "A challenge for the proof of a wallet's attestation" } },
    ({ params }) => ({ attestation_challenge: attestations.challenge.current(params.tenant) }),
  )

  scope.post(
    `${base}/token`,
    {
      config,
      bodyLimit,
      schema: { ...common, body: DraftToken, summary: 'Trade a code for an access token and a nonce' },
    },
    async (request, reply) => {
      giveNonce(request.params.tenant, request, reply)
      return (await import('./oauth.ts')).token(served, request.params.tenant, request, request.body)
    },
  )

  const issuing = [
    ['credential', '/credential', 'Issue a credential'],
    ['batch', '/batch_credential', 'Issue several credentials, or none'],
    ...draft.deferredPaths.map((path) => ['deferred', path, 'Ask again for a deferred credential'] as const),
  ] as const
  for (const [endpoint, path, summary] of issuing) {
    scope.post(base + path, { config, schema: { ...common, summary } }, async (request, reply) =>
      (await import('./credentials.ts'))[endpoint](served, request.params.tenant, request, reply),
    )
  }

  if (draft.hasNotifications) {
    const schema = { ...common, summary: 'Say what became of a credential' }
    scope.post(`${base}/notification`, { config, schema }, notificationHandler(served))
  }
}

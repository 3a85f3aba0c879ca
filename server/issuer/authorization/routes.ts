import type { FastifyReply, FastifyRequest } from 'fastify'
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod'
import { ApiError } from '../../base/errors.ts'
import { type PublicUrl, type Scope, TenantParams, tenantUrl } from '../../base/http.ts'
import type { Configurations } from '../configurations/configurations.ts'
import { wellKnownPaths } from '../metadata-routes.ts'
import type { Authorization } from './authorization.ts'
import { sendErrorPage } from './error-page.ts'
import { authorizationServerMetadata } from './metadata.ts'
import { AuthorizationParameters, ChallengeParameters, TokenParameters } from './parameters.ts'
import { invalidRequest } from './refusals.ts'

// Requests are kept in memory until their token.
export const OAUTH_BODY_LIMIT = 16 * 1024
const bodyLimit = OAUTH_BODY_LIMIT
const common = { params: TenantParams, tags: ['Wallets: authorization'] }

interface Parts {
  authorization: Authorization
  configurations: Configurations
  publicUrl: PublicUrl
}

export function showError(error: unknown, _request: FastifyRequest, reply: FastifyReply): FastifyReply {
  if (error instanceof ApiError) return sendErrorPage(reply, error)
  if (!hasZodFastifySchemaValidationErrors(error)) throw error
  const name = error.validation[0]?.instancePath.slice(1)
  return sendErrorPage(reply, invalidRequest(`${name} is too long, or is given twice.`))
}

export function authorizationRoutes(scope: Scope, { authorization, configurations, publicUrl }: Parts): void {
  const { browserFlow, challengeFlow, tokenEndpoint, attestations, dpop } = authorization

  /** Saves a wallet the round trip that would ask for it. */
  function giveNonce(tenant: string, request: FastifyRequest, reply: FastifyReply): void {
    if (request.headers.dpop !== undefined) reply.headers(dpop.nonceHeader(tenant))
  }

  for (const url of wellKnownPaths('oauth-authorization-server')) {
    scope.get(url, { schema: { ...common, summary: "The authorization server's metadata" } }, ({ params }) =>
      authorizationServerMetadata(
        tenantUrl(publicUrl, params.tenant),
        configurations.issuance(params.tenant),
      ),
    )
  }

  scope.post(
    '/:tenant/authorize/par',
    {
      bodyLimit,
      schema: { ...common, body: AuthorizationParameters, summary: 'Push an authorization request' },
    },
    async (request, reply) => {
      giveNonce(request.params.tenant, request, reply)
      return reply.code(201).send(await browserFlow.push(request.params.tenant, request, request.body))
    },
  )

  scope.get(
    '/:tenant/authorize',
    {
      errorHandler: showError,
      schema: { ...common, querystring: AuthorizationParameters, summary: 'Send a browser back with a code' },
    },
    async (request, reply) =>
      reply.redirect(await browserFlow.authorize(request.params.tenant, request, request.query)),
  )

  scope.post(
    '/:tenant/authorize/challenge',
    { bodyLimit, schema: { ...common, body: ChallengeParameters, summary: 'Get a code by a presentation' } },
    (request, reply) => {
      giveNonce(request.params.tenant, request, reply)
      return challengeFlow.answer(request.params.tenant, request, request.body)
    },
  )

  scope.post(
    '/:tenant/authorize/token',
    { bodyLimit, schema: { ...common, body: TokenParameters, summary: 'Trade a code for an access token' } },
    (request, reply) => {
      giveNonce(request.params.tenant, request, reply)
      return tokenEndpoint.answer(request.params.tenant, request, request.body)
    },
  )

  scope.post(
    '/:tenant/authorize/attestation-challenge',
    { schema: { ...common, summary: "A challenge for the proof of a wallet's attestation" } },
    ({ params }) => ({ attestation_challenge: attestations.challenge.current(params.tenant) }),
  )
}

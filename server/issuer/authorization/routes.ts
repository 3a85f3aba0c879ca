import type { FastifyReply, FastifyRequest } from 'fastify'
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod'
import { wellKnownPaths } from '../../../shared/api/variants.ts'
import { ApiError } from '../../base/errors.ts'
import { type PublicUrl, type Scope, tenantUrl } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Configurations } from '../configurations/configurations.ts'
import { type Identifier, issuerAt } from '../identifier.ts'
import type { Authorization } from './authorization.ts'
import { sendErrorPage } from './error-page.ts'
import { authorizationServerMetadata } from './metadata.ts'
import { invalidRequest } from './refusals.ts'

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

/** Gives a wallet that uses DPoP its next nonce, which saves it the round trip that would ask for one. */
export function givingNonce({ dpop }: Authorization) {
  return async (
    { params, headers }: FastifyRequest<{ Params: { tenant: string } }>,
    reply: FastifyReply,
  ): Promise<void> => {
    if (headers.dpop !== undefined) reply.headers(dpop.nonceHeader(params.tenant))
  }
}

export function authorizationRoutes(
  scope: Scope,
  { authorization, configurations, publicUrl }: Parts,
  { base, config }: Identifier,
): void {
  const { browserFlow, challengeFlow, tokenEndpoint, attestations } = authorization
  const preHandler = givingNonce(authorization)

  for (const path of wellKnownPaths(base, 'oauth-authorization-server')) {
    serve(scope, `GET ${path}`, ({ params: { tenant } }) =>
      authorizationServerMetadata(
        {
          issuer: issuerAt(publicUrl, tenant, config),
          tenantUrl: tenantUrl(publicUrl, tenant),
          attests: config.attests,
        },
        configurations.issuance(tenant),
      ),
    )
  }

  serve(
    scope,
    `POST ${base}/authorize/par`,
    (request) => browserFlow.push(request.params.tenant, request, request.body),
    { config, preHandler },
  )

  serve(
    scope,
    `GET ${base}/authorize`,
    async (request, reply) =>
      reply.redirect(await browserFlow.authorize(request.params.tenant, request, request.query)),
    { config, errorHandler: showError },
  )

  serve(
    scope,
    `POST ${base}/authorize/challenge`,
    (request) => challengeFlow.answer(request.params.tenant, request, request.body),
    { config, preHandler },
  )

  serve(
    scope,
    `POST ${base}/authorize/token`,
    (request) => tokenEndpoint.answer(request.params.tenant, request, request.body),
    { config, preHandler },
  )

  serve(scope, `POST ${base}/authorize/attestation-challenge`, ({ params }) => ({
    attestation_challenge: attestations.challenge.current(params.tenant),
  }))
}

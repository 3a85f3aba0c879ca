import type { FastifyReply } from 'fastify'
import { REQUEST_OBJECT } from '../../shared/api/protocol.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { isObject, parseJson } from '../base/json.ts'
import { serve } from '../base/serve.ts'
import type { OpenChallenge } from './open-request.ts'
import { invalidResponse } from './response.ts'
import type { Verifier } from './verifier.ts'

/** Sends the challenge's signed request, for a GET or for the POST of `request_uri_method=post`. */
export async function sendRequestObject(
  verifier: Verifier,
  challenge: OpenChallenge,
  { ip, body }: { ip: string; body?: { wallet_nonce?: string; wallet_metadata?: string } | null },
  reply: FastifyReply,
): Promise<FastifyReply> {
  if (body?.wallet_metadata !== undefined && !isObject(parseJson(body.wallet_metadata)))
    throw new ApiError(400, 'invalid_request', 'wallet_metadata: must be a JSON object, as text')
  const signed = await verifier.request(challenge, { address: ip, walletNonce: body?.wallet_nonce })
  return reply.type(REQUEST_OBJECT).send(signed)
}

export function verifierRoutes(scope: Scope, { verifier }: { verifier: Verifier }): void {
  serve(scope, 'GET /:tenant/oid4vp/request/:id', ({ params, ip }, reply) =>
    sendRequestObject(verifier, verifier.challenge(params.tenant, params.id), { ip }, reply),
  )

  serve(scope, 'POST /:tenant/oid4vp/request/:id', ({ params, ip, body }, reply) =>
    sendRequestObject(verifier, verifier.challenge(params.tenant, params.id), { ip, body }, reply),
  )

  serve(scope, 'GET /:tenant/oid4vp/links/:id', ({ params }) =>
    verifier.links(verifier.challenge(params.tenant, params.id)),
  )

  serve(scope, 'POST /:tenant/oid4vp/response', async ({ params, body, ip }) => {
    if (body.response !== undefined) return verifier.answer(params.tenant, body.response, ip)
    if (body.error === undefined) throw invalidResponse('must be a JWE in the field "response"')
    if (body.state !== undefined) verifier.decline(verifier.pending(params.tenant, body.state, '1.0'))
    return {}
  })
}

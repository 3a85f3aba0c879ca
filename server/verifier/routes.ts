import type { FastifyReply } from 'fastify'
import { REQUEST_OBJECT } from '../../shared/api/protocol.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { isObject, parseJson } from '../base/json.ts'
import { serve } from '../base/serve.ts'
import { ageHandover } from './age-link.ts'
import type { BrowserApi } from './browser/browser-api.ts'
import type { OpenChallenge } from './open-request.ts'
import { invalidResponse, offeredIn } from './response.ts'
import type { Results } from './results.ts'
import type { Verifier } from './verifier.ts'

interface Parts {
  verifier: Verifier
  results: Results
  browserApi: BrowserApi
}

interface Reading {
  ip: string
  query?: { device?: 'same' }
  body?: { wallet_nonce?: string; wallet_metadata?: string } | null
}

/** Sends the challenge's signed request, for a GET or for the POST of `request_uri_method=post`. */
export async function sendRequestObject(
  verifier: Verifier,
  challenge: OpenChallenge,
  { ip, query, body }: Reading,
  reply: FastifyReply,
): Promise<FastifyReply> {
  if (body?.wallet_metadata !== undefined && !isObject(parseJson(body.wallet_metadata)))
    throw new ApiError(400, 'invalid_request', 'wallet_metadata: must be a JSON object, as text')
  const signed = await verifier.request(challenge, {
    address: ip,
    walletNonce: body?.wallet_nonce,
    isSameDevice: query?.device === 'same',
  })
  return reply.type(REQUEST_OBJECT).send(signed)
}

export function verifierRoutes(scope: Scope, { verifier, results, browserApi }: Parts): void {
  serve(scope, 'GET /:tenant/oid4vp/request/:id', ({ params, query, ip }, reply) =>
    sendRequestObject(verifier, verifier.challenge(params.tenant, params.id), { ip, query }, reply),
  )

  serve(scope, 'POST /:tenant/oid4vp/request/:id', ({ params, query, ip, body }, reply) =>
    sendRequestObject(verifier, verifier.challenge(params.tenant, params.id), { ip, query, body }, reply),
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

  serve(scope, 'POST /:tenant/oid4vp/av-responses/:id', async ({ params, body, ip }) => {
    const request = verifier.pending(params.tenant, params.id, 'av')
    if ((body.state ?? request.state) !== request.state) throw invalidResponse('has the wrong state')
    if (body.error !== undefined) return verifier.decline(request)
    return verifier.conclude(
      request,
      offeredIn(body.vp_token, request.challenge.query),
      ip,
      ageHandover(request),
    )
  })

  serve(scope, 'GET /:tenant/oid4vp/results/:id', ({ params }) => results.read(params.tenant, params.id))

  serve(scope, 'POST /:tenant/oid4vp/browser-requests/:id', ({ params, body, ip }) =>
    browserApi.ask(verifier.challenge(params.tenant, params.id), body.origin, ip),
  )

  serve(scope, 'POST /:tenant/oid4vp/browser-responses/:id', async ({ params, body, ip }) => ({
    accepted: await browserApi.answer(verifier.pending(params.tenant, params.id, 'browser'), body, ip),
  }))
}

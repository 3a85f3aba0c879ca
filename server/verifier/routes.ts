import { z } from 'zod'
import { type Scope, TenantIdParams, TenantParams } from '../base/http.ts'
import { isObject, parseJson } from '../base/json.ts'
import { REQUEST_OBJECT_TYPE } from './request-object.ts'
import { invalidResponse } from './response.ts'
import type { Fetcher, Verifier } from './verifier.ts'

const tags = ['OID4VP']

const Answer = z.object({ response: z.string(), error: z.string(), state: z.string() }).partial()

const WalletFacts = z
  .object({
    wallet_nonce: z.string().max(500),
    wallet_metadata: z.string().refine((text) => isObject(parseJson(text)), 'must be a JSON object, as text'),
  })
  .partial()

/** Serves a signed request by GET, and by POST for `request_uri_method=post`. */
export function requestObjectRoutes<Params>(
  scope: Scope,
  url: string,
  params: z.ZodType<Params>,
  sign: (params: Params, fetcher: Fetcher) => Promise<string>,
): void {
  const type = `application/${REQUEST_OBJECT_TYPE}`
  scope.get(url, { schema: { tags, summary: 'Read a signed request', params } }, async (request, reply) => {
    const signed = await sign(request.params as Params, { address: request.ip })
    return reply.type(type).send(signed)
  })

  const summary = "Read a signed request that holds the wallet's nonce"
  scope.post(
    url,
    { schema: { tags, summary, params, body: WalletFacts.nullish() } },
    async (request, reply) => {
      const fetcher = { address: request.ip, walletNonce: request.body?.wallet_nonce }
      const signed = await sign(request.params as Params, fetcher)
      return reply.type(type).send(signed)
    },
  )
}

export function verifierRoutes(scope: Scope, { verifier }: { verifier: Verifier }): void {
  requestObjectRoutes(scope, '/:tenant/oid4vp/request/:id', TenantIdParams, ({ tenant, id }, fetcher) =>
    verifier.request(verifier.challenge(tenant, id), fetcher),
  )

  scope.get(
    '/:tenant/oid4vp/links/:id',
    { schema: { tags, summary: "List a challenge's links, one for each dialect", params: TenantIdParams } },
    ({ params }) => verifier.links(verifier.challenge(params.tenant, params.id)),
  )

  scope.post(
    '/:tenant/oid4vp/response',
    { schema: { tags, summary: 'Answer or decline a request', params: TenantParams, body: Answer } },
    async ({ params, body, ip }) => {
      if (body.response !== undefined) return verifier.answer(params.tenant, body.response, ip)
      if (body.error === undefined) throw invalidResponse('must be a JWE in the field "response"')
      if (body.state !== undefined) verifier.decline(verifier.pending(params.tenant, body.state, '1.0'))
      return {}
    },
  )
}

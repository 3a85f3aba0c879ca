import { z } from 'zod'
import { type Scope, TenantIdParams, TenantParams } from '../base/http.ts'
import { REQUEST_OBJECT_TYPE } from './request-object.ts'
import { invalidResponse } from './response.ts'
import type { Verifier } from './verifier.ts'

const Answer = z.object({ response: z.string(), error: z.string(), state: z.string() }).partial()

export function verifierRoutes(scope: Scope, { verifier }: { verifier: Verifier }): void {
  scope.get(
    '/:tenant/oid4vp/request/:id',
    { schema: { params: TenantIdParams } },
    async ({ params, ip }, reply) => {
      const requestObject = await verifier.request(params.tenant, params.id, ip)
      return reply.type(`application/${REQUEST_OBJECT_TYPE}`).send(requestObject)
    },
  )

  scope.post(
    '/:tenant/oid4vp/response',
    { schema: { params: TenantParams, body: Answer } },
    async ({ params, body, ip }) => {
      if (body.response !== undefined) await verifier.answer(params.tenant, body.response, ip)
      else if (body.error === undefined) throw invalidResponse('must be a JWE in the field "response"')
      else if (body.state !== undefined) verifier.decline(params.tenant, body.state)
      return {}
    },
  )
}

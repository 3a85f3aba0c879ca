import { z } from 'zod'
import { IdParams, Page } from '../../shared/fields.ts'
import { Guest, PassStatus } from '../../shared/passes.ts'
import { ScanTest } from '../../shared/verdict.ts'
import type { Scope } from '../base/http.ts'
import type { CodeReader } from './code-reader.ts'
import type { Passes } from './passes.ts'

export function passRoutes(
  scope: Scope,
  { passes, codeReader }: { passes: Passes; codeReader: CodeReader },
): void {
  const config = { needs: 'passes:manage' } as const
  const params = IdParams

  scope.post(
    '/v1/events/:id/passes',
    { config, schema: { params, body: Guest } },
    ({ principal, params, body }) => passes.issue(principal.tenant, params.id, body),
  )

  scope.get(
    '/v1/events/:id/passes',
    { config, schema: { params, querystring: Page } },
    ({ principal, params, query }) => ({
      items: passes.newest(principal.tenant, params.id, query.limit),
    }),
  )

  scope.get('/v1/passes/:id', { config, schema: { params } }, ({ principal, params }) =>
    passes.withCarriers(principal.tenant, params.id),
  )

  scope.post('/v1/passes/:id/offers', { config, schema: { params } }, ({ principal, params }) =>
    passes.offerAgain(principal.tenant, params.id),
  )

  scope.post('/v1/passes/:id/reissue', { config, schema: { params } }, ({ principal, params }) =>
    passes.reissue(principal.tenant, params.id),
  )

  scope.post('/v1/scan-tests', { config, schema: { body: ScanTest } }, ({ principal, body }) =>
    codeReader.inspect(principal.tenant, body),
  )

  scope.post(
    '/v1/passes/:id/status',
    { config, schema: { params, body: z.object({ status: PassStatus }) } },
    ({ principal, params, body }) => passes.setStatus(principal.tenant, params.id, body.status),
  )
}

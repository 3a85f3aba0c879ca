import { z } from 'zod'
import type { Clock } from '../../shared/base/clock.ts'
import { type Scope, TenantIdParams } from '../base/http.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import type { Intake } from './intake.ts'
import { outputOf, publishedManifest, type PublishingParts } from './published.ts'
import type { Results } from './results.ts'

const tags = ['Applications']
const params = TenantIdParams
const bodyLimit = 96 * 1024

interface Parts extends PublishingParts {
  clock: Clock
  intake: Intake
  results: Results
}

export function applicantRoutes(scope: Scope, parts: Parts): void {
  const { clock, manifests, intake, results } = parts
  // Keys cost nothing to make, so good applications count too.
  const attempts = new RateLimiter(clock, { burst: 100, perMinute: 20 })

  scope.get(
    '/:tenant/manifests/:id',
    { schema: { tags, summary: 'Read a credential manifest', params } },
    ({ params: { tenant, id } }) => publishedManifest(parts, tenant, manifests.records.get(tenant, id)),
  )

  scope.get(
    '/:tenant/manifests/:id/schemas/:of',
    {
      schema: {
        tags,
        summary: 'Read the schema of what an applicant states, or of what they get',
        params: params.extend({ of: z.enum(['application', 'credential']) }),
      },
    },
    ({ params: { tenant, id, of } }) => {
      const manifest = manifests.records.get(tenant, id)
      return of === 'credential' ? outputOf(parts, tenant, manifest).schema : (manifest.schema ?? {})
    },
  )

  scope.post(
    '/:tenant/manifests/:id/applications',
    {
      bodyLimit,
      schema: { tags, summary: 'Apply, with a JWS', params, body: z.object({ application: z.string() }) },
    },
    async ({ params: { tenant, id }, body, ip }, reply) => {
      attempts.charge(`${tenant} ${ip}`)
      const applicationId = await intake.submit(tenant, id, body.application)
      return reply.code(201).send({ id: applicationId })
    },
  )

  scope.post(
    '/:tenant/manifests/:id/result',
    {
      bodyLimit,
      schema: {
        tags,
        summary: "Ask for the result, with a proof of the applicant's key",
        params,
        body: z.object({ proof: z.string().max(8000), format: z.string().max(40).optional() }),
      },
    },
    ({ params: { tenant, id }, body }, reply) => {
      reply.header('cache-control', 'no-store')
      return results.tell(tenant, id, body)
    },
  )
}

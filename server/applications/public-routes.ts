import type { Clock } from '../../shared/base/clock.ts'
import type { Scope } from '../base/http.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { serve } from '../base/serve.ts'
import type { Intake } from './intake.ts'
import { outputOf, publishedManifest, type PublishingParts } from './published.ts'
import type { Results } from './results.ts'

interface Parts extends PublishingParts {
  clock: Clock
  intake: Intake
  results: Results
}

export function applicantRoutes(scope: Scope, parts: Parts): void {
  const { clock, manifests, intake, results } = parts
  // Keys cost nothing to make, so good applications count too.
  const attempts = new RateLimiter(clock, { burst: 100, perMinute: 20 })

  serve(scope, 'GET /:tenant/manifests/:id', ({ params: { tenant, id } }) =>
    publishedManifest(parts, tenant, manifests.records.get(tenant, id)),
  )

  serve(scope, 'GET /:tenant/manifests/:id/schemas/:of', ({ params: { tenant, id, of } }) => {
    const manifest = manifests.records.get(tenant, id)
    return of === 'credential' ? outputOf(parts, tenant, manifest).schema : (manifest.schema ?? {})
  })

  serve(scope, 'POST /:tenant/manifests/:id/applications', async ({ params: { tenant, id }, body, ip }) => {
    attempts.charge(`${tenant} ${ip}`)
    const applicationId = await intake.submit(tenant, id, body.application)
    return { id: applicationId }
  })

  serve(scope, 'POST /:tenant/manifests/:id/result', ({ params: { tenant, id }, body }, reply) => {
    reply.header('cache-control', 'no-store')
    return results.tell(tenant, id, body)
  })
}

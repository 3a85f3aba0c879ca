import { requireRole } from '../../access/guard.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Anomalies } from './anomalies.ts'

export function anomalyRoutes(scope: Scope, anomalies: Anomalies): void {
  serve(scope, 'GET /v1/anomalies', ({ principal, query }) => anomalies.list(principal.tenant, query))

  serve(scope, 'POST /v1/anomalies/:id/seen', ({ principal, params, body }) => {
    requireRole(principal, 'guests:read')
    return anomalies.markSeen(principal, params.id, body.remark)
  })
}

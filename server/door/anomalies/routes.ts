import { IdParams } from '../../../shared/base/fields.ts'
import { AnomalyQuery, Seen } from '../../../shared/door/anomalies.ts'
import { requireRole } from '../../access/guard.ts'
import type { Scope } from '../../base/http.ts'
import type { Anomalies } from './anomalies.ts'

const tags = ['Doors']

export function anomalyRoutes(scope: Scope, anomalies: Anomalies): void {
  scope.get(
    '/v1/anomalies',
    {
      config: { needs: 'guests:read' },
      schema: {
        tags,
        summary: 'List double entries and entries on stopped passes',
        querystring: AnomalyQuery,
      },
    },
    ({ principal, query }) => anomalies.list(principal.tenant, query),
  )

  scope.post(
    '/v1/anomalies/:id/seen',
    {
      config: { needs: 'door:correct', audit: false },
      schema: { tags, summary: 'Mark an anomaly as seen, with a remark', params: IdParams, body: Seen },
    },
    ({ principal, params, body }) => {
      requireRole(principal, 'guests:read')
      return anomalies.markSeen(principal, params.id, body.remark)
    },
  )
}

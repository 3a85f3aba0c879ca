import { requireRole } from '../../access/guard.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Doorkeeper } from '../doorkeeper.ts'
import { liveVerdictFor, type TellingSources } from '../telling.ts'
import type { IdRequests } from './id-requests.ts'

interface Parts extends TellingSources {
  doorkeeper: Doorkeeper
  idRequests: IdRequests
}

export function idRoutes(scope: Scope, parts: Parts): void {
  serve(scope, 'POST /v1/locks/:id/verdicts/:verdictId/id-requests', async ({ principal, params }) => {
    const { verdict, ...request } = await parts.idRequests.ask(principal, params.id, params.verdictId)
    return verdict ? { verdict: liveVerdictFor(parts, principal, verdict) } : request
  })

  serve(scope, 'POST /v1/locks/:id/ids-seen', ({ principal, params, body }) => {
    requireRole(principal, 'door:scan')
    return parts.doorkeeper.idSeen(principal, params.id, body ?? {})
  })
}

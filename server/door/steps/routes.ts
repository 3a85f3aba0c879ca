import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Doorkeeper } from '../doorkeeper.ts'
import { liveVerdictFor, type TellingSources } from '../telling.ts'

export function stepRoutes(scope: Scope, parts: TellingSources & { doorkeeper: Doorkeeper }): void {
  serve(scope, 'POST /v1/locks/:id/verdicts/:verdictId/answers', async ({ principal, params, body }) =>
    liveVerdictFor(
      parts,
      principal,
      await parts.doorkeeper.answer(principal, params.id, params.verdictId, body),
    ),
  )
}

import { requireRole } from '../access/guard.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Store } from '../store/store.ts'
import type { CheckOuts } from './check-outs.ts'
import type { Desk } from './desk.ts'
import type { Doorkeeper } from './doorkeeper.ts'
import { partyAt } from './party.ts'
import { liveVerdictFor, type TellingSources, verdictFor } from './telling.ts'

interface Parts extends TellingSources {
  store: Store
  checkOuts: CheckOuts
  desk: Desk
  doorkeeper: Doorkeeper
}

export function deskRoutes(scope: Scope, parts: Parts): void {
  const { checkOuts, desk, doorkeeper, guestList, notes } = parts

  serve(scope, 'GET /v1/passes/:id/history', ({ principal, params, query }) =>
    desk.history(principal.tenant, params.id, query, principal.roles),
  )

  serve(scope, 'POST /v1/locks/:id/check-ins', async ({ principal, params, body }) => {
    requireRole(principal, body.override ? 'door:correct' : 'door:scan')
    return liveVerdictFor(parts, principal, await doorkeeper.checkIn(principal, params.id, body))
  })

  serve(scope, 'POST /v1/locks/:id/party-check-ins', async ({ principal, params, body }) => {
    requireRole(principal, 'door:scan')
    const verdicts = await doorkeeper.checkInAll(principal, params.id, body)
    const [first] = verdicts
    return {
      items: verdicts.map((verdict) => verdictFor(parts, principal, verdict)),
      party: first?.pass && partyAt(parts, principal.tenant, first.pass.id, first),
    }
  })

  serve(scope, 'POST /v1/passes/:id/undo-own', ({ principal, params, body }) => {
    requireRole(principal, 'door:scan')
    return desk.undoOwn(principal, params.id, body.verdictId)
  })

  serve(scope, 'POST /v1/passes/:id/undo', ({ principal, params, body }) =>
    desk.undo(principal, params.id, body.verdictId),
  )

  serve(scope, 'POST /v1/events/:id/check-outs', ({ principal, params }) =>
    checkOuts.checkEveryoneOut(principal, params.id),
  )

  serve(scope, 'PUT /v1/passes/:id/note', ({ principal: { tenant, roles }, params, query, body }) =>
    parts.store.transaction(() => {
      notes.set(tenant, guestList.get(tenant, params.id).id, body.text)
      return desk.history(tenant, params.id, query, roles)
    }),
  )
}

import { requireRole } from '../access/guard.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { Notes } from '../passes/notes.ts'
import type { CheckOuts } from './check-outs.ts'
import type { Desk } from './desk.ts'
import type { Doorkeeper } from './doorkeeper.ts'

interface Parts {
  checkOuts: CheckOuts
  desk: Desk
  doorkeeper: Doorkeeper
  guestList: GuestList
  notes: Notes
}

export function deskRoutes(scope: Scope, { checkOuts, desk, doorkeeper, guestList, notes }: Parts): void {
  serve(scope, 'GET /v1/events/:id/guests', ({ principal, params, query }) => ({
    items: desk.search(principal.tenant, params.id, query.q, query.limit),
  }))

  serve(scope, 'GET /v1/passes/:id/history', ({ principal, params }) =>
    desk.history(principal.tenant, params.id),
  )

  serve(scope, 'POST /v1/locks/:id/check-ins', async ({ principal, params, body }) => {
    requireRole(principal, body.override ? 'door:correct' : 'door:scan')
    return desk.verdictFor(principal, await doorkeeper.checkIn(principal, params.id, body))
  })

  serve(scope, 'POST /v1/passes/:id/undo', ({ principal, params, body }) =>
    desk.undo(principal, params.id, body.verdictId),
  )

  serve(scope, 'POST /v1/events/:id/check-outs', ({ principal, params }) =>
    checkOuts.checkEveryoneOut(principal, params.id),
  )

  serve(scope, 'PUT /v1/passes/:id/note', ({ principal: { tenant }, params, body }) => {
    notes.set(tenant, guestList.get(tenant, params.id).id, body.text)
    return desk.history(tenant, params.id)
  })
}

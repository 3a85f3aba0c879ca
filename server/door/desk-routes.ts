import { IdParams } from '../../shared/base/fields.ts'
import { CheckIn, Note, Search, Undo } from '../../shared/door/desk.ts'
import { requireRole } from '../access/guard.ts'
import type { Scope } from '../base/http.ts'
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
  const params = IdParams

  scope.get(
    '/v1/events/:id/guests',
    { config: { needs: 'guests:read' }, schema: { params, querystring: Search } },
    ({ principal, params, query }) => ({
      items: desk.search(principal.tenant, params.id, query.q, query.limit),
    }),
  )

  scope.get(
    '/v1/passes/:id/history',
    { config: { needs: 'guests:read' }, schema: { params } },
    ({ principal, params }) => desk.history(principal.tenant, params.id),
  )

  scope.post(
    '/v1/locks/:id/check-ins',
    { config: { needs: 'guests:read', audit: false }, schema: { params, body: CheckIn } },
    async ({ principal, params, body }) => {
      requireRole(principal, body.override ? 'door:correct' : 'door:scan')
      return desk.verdictFor(principal, await doorkeeper.checkIn(principal, params.id, body))
    },
  )

  scope.post(
    '/v1/passes/:id/undo',
    { config: { needs: 'door:correct', audit: false }, schema: { params, body: Undo } },
    ({ principal, params, body }) => desk.undo(principal, params.id, body.verdictId),
  )

  scope.post(
    '/v1/events/:id/check-outs',
    {
      config: { needs: 'door:correct', audit: false },
      schema: { tags: ['Doors'], summary: 'Check everyone out of an event', params },
    },
    ({ principal, params }) => checkOuts.checkEveryoneOut(principal, params.id),
  )

  scope.put(
    '/v1/passes/:id/note',
    { config: { needs: 'passes:manage', audit: 'pass.noted' }, schema: { params, body: Note } },
    ({ principal: { tenant }, params, body }) => {
      notes.set(tenant, guestList.get(tenant, params.id).id, body.text)
      return desk.history(tenant, params.id)
    },
  )
}

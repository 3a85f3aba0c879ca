import type { Principal } from '../../shared/access/access.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { requireAll } from './guard.ts'
import type { StaffParts } from './staff.ts'

export function clientRoutes(scope: Scope, { store, accounts, sessions, audit }: StaffParts): void {
  const { clients } = accounts

  /** Whoever could change a stronger client could also become it. */
  function manage<Result>(by: Principal, id: string, action: string, work: () => Result): Result {
    requireAll(by, clients.get(by.tenant, id).roles)
    return store.transaction(() => {
      audit.record(by, { action, subject: id, label: id })
      return work()
    })
  }

  serve(scope, 'GET /client', (request) => clients.list(request.principal.tenant))

  serve(scope, 'POST /client', ({ principal, body }) => {
    requireAll(principal, body.roles)
    return store.transaction(() => {
      const made = clients.create(principal.tenant, body)
      audit.record(principal, { action: 'client.created', subject: made.clientId, label: made.clientId })
      return made
    })
  })

  serve(scope, 'GET /client/:id', ({ principal, params }) => clients.get(principal.tenant, params.id))

  serve(scope, 'PATCH /client/:id', ({ principal, params: { id }, body }) =>
    manage(principal, id, 'client.changed', () => {
      requireAll(principal, body.roles ?? [])
      return clients.change(principal.tenant, id, body)
    }),
  )

  serve(scope, 'POST /client/:id/rotate-secret', ({ principal, params: { id } }) =>
    manage(principal, id, 'client.rotated', () => {
      const client = clients.rotate(principal.tenant, id)
      sessions.endEverywhere(principal.tenant, { kind: 'client', id, keepKiosks: true })
      return { ...client, secret: client.clientSecret }
    }),
  )

  serve(scope, 'DELETE /client/:id', ({ principal, params: { id } }) => {
    manage(principal, id, 'client.removed', () => {
      clients.remove(principal.tenant, id)
      sessions.endEverywhere(principal.tenant, { kind: 'client', id })
    })
  })
}

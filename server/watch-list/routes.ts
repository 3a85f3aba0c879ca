import type { Audit } from '../access/audit.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { WatchEntries } from './entries.ts'
import type { WatchList } from './watch-list.ts'

interface Parts {
  audit: Audit
  guestList: GuestList
  entries: WatchEntries
  watchList: WatchList
}

/** The audit log gets only an entry's id. Even a namesake's pass would give its name away. */
export function watchListRoutes(scope: Scope, { audit, guestList, entries, watchList }: Parts): void {
  serve(scope, 'GET /v1/watchlist', ({ principal }) => ({ items: entries.list(principal.tenant) }))

  serve(scope, 'POST /v1/watchlist', ({ principal, body }) =>
    audit.during(principal, 'watch.added', () => entries.add(principal.tenant, body, principal.name)),
  )

  serve(scope, 'PATCH /v1/watchlist/:id', ({ principal, params, body }) =>
    entries.change(principal.tenant, params.id, body),
  )

  serve(scope, 'DELETE /v1/watchlist/:id', ({ principal, params }) => {
    entries.remove(principal.tenant, params.id)
  })

  serve(scope, 'GET /v1/passes/:id/watchlist', ({ principal: { tenant }, params }) => ({
    items: watchList.matches(tenant, { id: guestList.get(tenant, params.id).id }),
  }))

  serve(scope, 'PUT /v1/watchlist/:id/namesakes/:passId', ({ principal, params }) => {
    watchList.markNamesake(principal, params.id, params.passId, true)
  })

  serve(scope, 'DELETE /v1/watchlist/:id/namesakes/:passId', ({ principal, params }) => {
    watchList.markNamesake(principal, params.id, params.passId, false)
  })
}

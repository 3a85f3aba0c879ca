import type { ErasureState } from '../../shared/door/reports.ts'
import type { Audit } from '../access/audit.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Events } from '../events/events.ts'
import type { ErasedTraces } from '../guest-lists/erased-guests.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { Reader } from '../reports/reader.ts'
import type { Journal } from '../store/journal.ts'
import { eraseWithCompanions } from './companions.ts'
import type { Eraser } from './eraser.ts'
import type { ErasureSchedules } from './schedules.ts'
import type { Scrubber } from './scrubber.ts'

interface Parts {
  journal: Journal
  audit: Audit
  events: Events
  guestList: GuestList
  traces: ErasedTraces
  reader: Reader
  eraser: Eraser
  scrubber: Scrubber
  schedules: ErasureSchedules
}

export function erasureRoutes(scope: Scope, parts: Parts): void {
  const { journal, audit, events, guestList, reader, eraser, scrubber, schedules } = parts

  async function stateOf(tenant: string, eventId: string): Promise<ErasureState> {
    // This is read before the count, so that a finished job is never shown with a count from before its end.
    const running = eraser.isRunning(tenant, eventId)
    return {
      running,
      rewriteOwed: scrubber.rewriteOwed,
      ...(await reader.ask('erasedGuests', tenant, eventId)),
      schedule: await schedules.describe(tenant, eventId),
    }
  }

  serve(scope, 'DELETE /v1/passes/:id/personal-data', async ({ principal, params }) => {
    const pass = guestList.get(principal.tenant, params.id)
    if (journal.isErased(pass.id)) return
    audit.during(principal, 'guest.erased', () => {
      eraseWithCompanions(parts, principal.tenant, pass)
      return pass
    })
    await scrubber.scrub()
  })

  serve(scope, 'DELETE /v1/events/:id/personal-data', ({ principal, params }) => {
    const event = events.get(principal.tenant, params.id)
    audit.during(principal, 'event.erased', () => {
      eraser.begin(principal.tenant, event.id)
      return event
    })
    return { running: true as const }
  })

  serve(scope, 'GET /v1/events/:id/erasure', ({ principal, params }) => stateOf(principal.tenant, params.id))

  serve(scope, 'PUT /v1/events/:id/erasure/schedule', ({ principal: { tenant }, params, body }) => {
    schedules.set(tenant, events.get(tenant, params.id).id, body)
    return stateOf(tenant, params.id)
  })

  serve(scope, 'DELETE /v1/events/:id/erasure/schedule', ({ principal: { tenant }, params }) =>
    schedules.remove(tenant, events.get(tenant, params.id).id),
  )
}

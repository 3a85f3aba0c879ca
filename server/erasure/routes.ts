import { IdParams } from '../../shared/base/fields.ts'
import { ErasureSchedule, type ErasureState } from '../../shared/door/reports.ts'
import type { Audit } from '../access/audit.ts'
import type { Scope } from '../base/http.ts'
import type { Events } from '../events/events.ts'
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
  reader: Reader
  eraser: Eraser
  scrubber: Scrubber
  schedules: ErasureSchedules
}

export function erasureRoutes(scope: Scope, parts: Parts): void {
  const { journal, audit, events, guestList, reader, eraser, scrubber, schedules } = parts
  const params = IdParams
  const needs = 'guests:manage'

  async function stateOf(tenant: string, eventId: string): Promise<ErasureState> {
    // Before the count, so that a finished job is never shown with a count from before its end.
    const running = eraser.isRunning(tenant, eventId)
    return {
      running,
      rewriteOwed: scrubber.rewriteOwed,
      ...(await reader.ask('erasedGuests', tenant, eventId)),
      schedule: await schedules.describe(tenant, eventId),
    }
  }

  scope.delete(
    '/v1/passes/:id/personal-data',
    { config: { needs, audit: false }, schema: { params } },
    ({ principal, params }, reply) => {
      const pass = guestList.get(principal.tenant, params.id)
      if (!journal.isErased(pass.id)) {
        audit.during(principal, 'guest.erased', () => {
          eraseWithCompanions(parts, principal.tenant, pass)
          return pass
        })
        scrubber.scrub()
      }
      return reply.code(204).send()
    },
  )

  scope.delete(
    '/v1/events/:id/personal-data',
    { config: { needs, audit: false }, schema: { params } },
    ({ principal, params }, reply) => {
      const event = events.get(principal.tenant, params.id)
      audit.during(principal, 'event.erased', () => {
        eraser.begin(principal.tenant, event.id)
        return event
      })
      return reply.code(202).send({ running: true })
    },
  )

  scope.get('/v1/events/:id/erasure', { config: { needs }, schema: { params } }, ({ principal, params }) =>
    stateOf(principal.tenant, params.id),
  )

  scope.put(
    '/v1/events/:id/erasure/schedule',
    { config: { needs, audit: 'erasure.scheduled' }, schema: { params, body: ErasureSchedule } },
    ({ principal: { tenant }, params, body }) => {
      schedules.set(tenant, events.get(tenant, params.id).id, body)
      return stateOf(tenant, params.id)
    },
  )

  scope.delete(
    '/v1/events/:id/erasure/schedule',
    { config: { needs, audit: 'erasure.unscheduled' }, schema: { params } },
    ({ principal: { tenant }, params }, reply) => {
      schedules.remove(tenant, events.get(tenant, params.id).id)
      return reply.code(204).send()
    },
  )
}

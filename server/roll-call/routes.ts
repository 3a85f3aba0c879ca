import { MAX_PRINTED_NAMES } from '../../shared/roll-call/roll-call.ts'
import { PAPERS } from '../../shared/tickets/print.ts'
import { requireRole } from '../access/guard.ts'
import { ApiError } from '../base/errors.ts'
import { type Scope, sendFile } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { JobThread } from '../base/workers.ts'
import type { Core } from '../door/core.ts'
import { printSettings } from '../tickets/print/settings.ts'
import type { PaperJob } from './paper.ts'
import type { RollCalls } from './roll-calls.ts'

interface Parts extends Pick<Core, 'store' | 'clock' | 'events'> {
  rollCalls: RollCalls
  paperThread: JobThread<PaperJob, Uint8Array>
}

export function rollCallRoutes(scope: Scope, { store, clock, events, rollCalls, paperThread }: Parts): void {
  serve(scope, 'POST /v1/events/:id/roll-calls', ({ principal, params, body }) => {
    requireRole(principal, 'door:scan')
    return rollCalls.start(principal, params.id, body.id)
  })

  serve(scope, 'GET /v1/events/:id/roll-calls', async ({ principal, params }) => ({
    items: await rollCalls.list(principal.tenant, params.id),
  }))

  serve(scope, 'GET /v1/events/:id/running-roll-call', ({ principal, params }) => ({
    rollCall: rollCalls.running(principal.tenant, params.id),
  }))

  serve(scope, 'GET /v1/events/:id/roll-calls/:rollCallId', ({ principal, params, query }) =>
    rollCalls.read(principal.tenant, params.id, params.rollCallId, query.since),
  )

  serve(scope, 'POST /v1/events/:id/roll-calls/:rollCallId/ticks', ({ principal, params, body }) => {
    requireRole(principal, 'door:scan')
    rollCalls.tick(principal, params.id, params.rollCallId, body.ticks)
  })

  serve(scope, 'POST /v1/events/:id/roll-calls/:rollCallId/end', ({ principal, params }) => {
    requireRole(principal, 'door:scan')
    return rollCalls.end(principal, params.id, params.rollCallId)
  })

  serve(
    scope,
    'GET /v1/events/:id/roll-calls/:rollCallId/pdf',
    async ({ principal: { tenant }, params, query: { language } }, reply) => {
      const roll = await rollCalls.read(tenant, params.id, params.rollCallId)
      if (roll.people.length > MAX_PRINTED_NAMES)
        throw new ApiError(
          409,
          'too_many_guests',
          `A printed roll call holds up to ${MAX_PRINTED_NAMES} names.`,
        )
      const { name: eventName, timeZone } = events.get(tenant, params.id)
      const size = PAPERS[printSettings(store, tenant).paper]
      const pdf = await paperThread.run({ roll, eventName, timeZone, now: clock(), language, size })
      return sendFile(reply, `${eventName} roll call.pdf`, 'application/pdf', Buffer.from(pdf))
    },
  )
}

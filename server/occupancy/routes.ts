import type { OccupancyQuery } from '../../shared/door/occupancy.ts'
import { WHOLE_EVENT } from '../../shared/door/passages.ts'
import { areaKey } from '../../shared/door/rules.ts'
import { eventDay } from '../../shared/events/wall-clock.ts'
import { requireRole } from '../access/guard.ts'
import { ApiError } from '../base/errors.ts'
import { type Scope, sendFile } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { JobThread } from '../base/workers.ts'
import { isUnattended } from '../door/audience.ts'
import type { Core } from '../door/core.ts'
import { areaOf } from '../door/counts/areas.ts'
import type { ReportParts } from '../reports/index.ts'
import type { Clicker } from './clicker.ts'
import { hasHeardAll } from './contact.ts'
import type { Job } from './worker.ts'

type Parts = Core & ReportParts & { clicker: Clicker; thread: JobThread<Job, Uint8Array> }

export function occupancyRoutes(scope: Scope, { clicker, thread, reader, fleet, tenants }: Parts): void {
  const run = async (job: Job): Promise<Buffer> => Buffer.from(await thread.run(job))

  function about(tenant: string, eventId: string, name: string): Pick<Job, 'subject' | 'area'> {
    const subject = reader.subject(tenant, eventId)
    const area = areaOf(subject.event, subject.doors, name)
    if (area.key !== WHOLE_EVENT && !subject.doors.some(({ rules }) => areaKey(rules.area) === area.key))
      throw new ApiError(400, 'invalid_request', 'area: no door of this event leads into it')
    return { subject, area }
  }

  async function reportJob(
    tenant: string,
    eventId: string,
    { area, day }: OccupancyQuery,
  ): Promise<Job & { wants: 'report' }> {
    return { ...about(tenant, eventId, area), wants: 'report', day, isPartial: !(await hasHeardAll(fleet)) }
  }

  serve(
    scope,
    'POST /v1/locks/:id/counts',
    ({ principal, params, body }) => clicker.click(principal.tenant, params.id, body),
    {
      // Anyone can get at an unattended screen's token, and could fill or empty the room with it.
      preValidation: async ({ principal }) => {
        if (isUnattended(principal)) requireRole(principal, 'guests:read')
      },
    },
  )

  serve(scope, 'POST /v1/locks/:id/count-corrections', ({ principal, params, body }) =>
    clicker.correct(principal, params.id, body),
  )

  serve(scope, 'GET /v1/events/:id/inside', ({ principal, params, query }) =>
    run({ ...about(principal.tenant, params.id, query.area), wants: 'inside' }),
  )

  serve(scope, 'GET /v1/events/:id/occupancy', async ({ principal, params, query }) =>
    run(await reportJob(principal.tenant, params.id, query)),
  )

  serve(
    scope,
    'GET /v1/events/:id/exports/occupancy',
    async ({ principal: { tenant }, params, query }, reply) => {
      const job = await reportJob(tenant, params.id, query)
      const { event, now } = job.subject
      const pdf = {
        venue: tenants.get(tenant).name,
        event: event.name,
        place: event.place,
        language: query.language,
      }
      const name = `${event.name} occupancy ${query.day ?? eventDay(now, event)}.pdf`
      return sendFile(reply, name, 'application/pdf', await run({ ...job, pdf }))
    },
  )
}

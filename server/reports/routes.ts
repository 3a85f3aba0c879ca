import { EXPORT_TABLES, EXPORT_TYPES, MAX_FALLBACK_GUESTS } from '../../shared/door/reports.ts'
import { ZonedTime } from '../../shared/events/zoned-time.ts'
import { ApiError } from '../base/errors.ts'
import { type Scope, sendFile } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { WatchList } from '../watch-list/watch-list.ts'
import type { Exports } from './exports.ts'
import type { Reader } from './reader.ts'

interface Parts {
  reader: Reader
  exports: Exports
  watchList: WatchList
  openScreens: Set<{ lockId: string }>
}

export function reportRoutes(scope: Scope, { reader, exports, watchList, openScreens }: Parts): void {
  serve(scope, 'GET /v1/events/:id/dashboard', async ({ principal, params }) => {
    const figures = await reader.ask('dashboard', principal.tenant, params.id)
    const screensAt = (id: string): number => [...openScreens].filter(({ lockId }) => lockId === id).length
    return { ...figures, doors: figures.doors.map((door) => ({ ...door, screens: screensAt(door.id) })) }
  })

  serve(scope, 'GET /v1/events/:id/splits', ({ principal, params }) =>
    reader.ask('splits', principal.tenant, params.id),
  )

  for (const table of EXPORT_TABLES) {
    serve(
      scope,
      `GET /v1/events/:id/exports/${table}`,
      async ({ principal, params, query: { format } }, reply) => {
        const subject = reader.subject(principal.tenant, params.id)
        const date = new ZonedTime(subject.event.timeZone).text(subject.now).slice(0, 10)
        const name = `${subject.event.name} ${table} ${date}.${format}`
        return sendFile(reply, name, EXPORT_TYPES[format], await exports.open({ subject, table, format }))
      },
    )
  }

  serve(scope, 'GET /v1/events/:id/fallback-list', async ({ principal, params, query }) => {
    const list = await reader.ask('fallbackList', principal.tenant, params.id, query.locale)
    if (list) {
      const guests = list.guests.map(({ mayBeWatched: id, ...line }) =>
        id && watchList.stops(principal.tenant, { id }) ? { ...line, seeStaff: true as const } : line,
      )
      return { ...list, guests }
    }
    const message = `A printed list holds up to ${MAX_FALLBACK_GUESTS} guests. Export the guests instead.`
    throw new ApiError(409, 'too_many_guests', message)
  })
}

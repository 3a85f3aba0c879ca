import { IdParams } from '../../shared/base/fields.ts'
import {
  type Dashboard,
  EXPORT_TABLES,
  ExportQuery,
  FallbackQuery,
  MAX_FALLBACK_GUESTS,
} from '../../shared/door/reports.ts'
import { ZonedTime } from '../../shared/events/zoned-time.ts'
import { ApiError } from '../base/errors.ts'
import { type Scope, sendFile } from '../base/http.ts'
import type { Exports } from './exports.ts'
import type { Reader } from './reader.ts'
import { XLSX_TYPE } from './xlsx-parts.ts'

const TYPES = { csv: 'text/csv; charset=utf-8', xlsx: XLSX_TYPE }

interface Parts {
  reader: Reader
  exports: Exports
  openScreens: Set<{ lockId: string }>
}

export function reportRoutes(scope: Scope, { reader, exports, openScreens }: Parts): void {
  scope.get(
    '/v1/events/:id/dashboard',
    { config: { needs: 'guests:read' }, schema: { params: IdParams } },
    async ({ principal, params }): Promise<Dashboard> => {
      const figures = await reader.ask('dashboard', principal.tenant, params.id)
      const screensAt = (id: string): number => [...openScreens].filter(({ lockId }) => lockId === id).length
      return {
        ...figures,
        doors: figures.doors.map((doorkeeper) => ({ ...doorkeeper, screens: screensAt(doorkeeper.id) })),
      }
    },
  )

  for (const table of EXPORT_TABLES) {
    scope.get(
      `/v1/events/:id/exports/${table}`,
      {
        config: { needs: 'guests:manage', audit: `${table}.exported` },
        schema: { params: IdParams, querystring: ExportQuery },
      },
      async ({ principal, params, query: { format } }, reply) => {
        const subject = reader.subject(principal.tenant, params.id)
        const date = new ZonedTime(subject.event.timeZone).text(subject.now).slice(0, 10)
        const name = `${subject.event.name} ${table} ${date}.${format}`
        return sendFile(reply, name, TYPES[format], await exports.open({ subject, table, format }))
      },
    )
  }

  scope.get(
    '/v1/events/:id/fallback-list',
    {
      config: { needs: 'guests:manage', audit: 'fallback-list.exported' },
      schema: { params: IdParams, querystring: FallbackQuery },
    },
    async ({ principal, params, query }) => {
      const list = await reader.ask('fallbackList', principal.tenant, params.id, query.locale)
      if (list) return list
      const message = `A printed list holds up to ${MAX_FALLBACK_GUESTS} guests. Export the guests instead.`
      throw new ApiError(409, 'too_many_guests', message)
    },
  )
}

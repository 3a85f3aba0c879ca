import type { DeskGuest } from '../../shared/door/desk.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { JobThread } from '../base/workers.ts'
import type { Core } from '../door/core.ts'
import type { ListedPass } from '../passes/guest-list.ts'
import type { ReportParts } from '../reports/index.ts'
import type { MailParts } from '../tickets/mail/index.ts'
import { changeMany } from './bulk.ts'
import type { Searcher } from './searcher.ts'
import type { TableJob } from './table-worker.ts'

export type Needs = Core & ReportParts & MailParts

interface Parts extends Needs {
  searcher: Searcher
  tableThread: JobThread<TableJob, string>
}

export function searchRoutes(scope: Scope, parts: Parts): void {
  const { events, guestList, desk, mailer, reader, searcher, tableThread } = parts

  serve(scope, 'GET /v1/events/:id/guests', async ({ principal, params, query: { q, limit } }) => {
    const { tenant } = principal
    const event = events.get(tenant, params.id)
    const describe = (pass: ListedPass): DeskGuest => desk.guest(principal, pass, event.id)
    if (!q.trim()) return { items: guestList.newest(tenant, event.id, limit).map(describe) }
    const others = (event.alsoAdmits ?? []).flatMap((id) => events.find(tenant, id) ?? [])
    const { ids, exact } = await searcher.find(tenant, [event, ...others], { text: q, limit })
    const items = (JSON.parse(ids) as string[]).flatMap((id, place) => {
      const pass = guestList.find(tenant, id)
      const near = place >= exact || undefined
      return pass?.name ? { ...describe(pass), near } : []
    })
    return { items }
  })

  serve(scope, 'GET /v1/events/:id/guest-ids', async ({ principal: { tenant }, params, query: view }) => {
    const subject = reader.subject(tenant, params.id)
    const query = { text: view.q, limit: Infinity }
    const found = view.q.trim() ? await searcher.find(tenant, [subject.event], query) : undefined
    return Buffer.from(await tableThread.run({ subject, view, found: found?.ids }, { line: tenant }))
  })

  serve(scope, 'GET /v1/events/:id/guest-rows', ({ principal, params, query }) => {
    const { tenant } = principal
    const event = events.get(tenant, params.id)
    const items = query.ids.split(',').flatMap((id) => {
      const pass = guestList.find(tenant, id)
      if (pass?.eventId !== event.id) return []
      return { ...desk.guest(principal, pass), mail: mailer.stateOf(tenant, id).state }
    })
    return { items }
  })

  serve(scope, 'POST /v1/events/:id/guest-changes', ({ principal, params, body }) =>
    changeMany(parts, principal, params.id, body),
  )
}

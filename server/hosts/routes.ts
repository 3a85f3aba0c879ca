import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Core } from '../door/core.ts'
import type { MailServers } from '../tickets/mail/settings.ts'
import type { Hosts } from './hosts.ts'
import type { Notices } from './notices.ts'

type Parts = Core & { hosts: Hosts; notices: Notices; mailServers: MailServers }

export function hostRoutes(scope: Scope, { events, guestList, hosts, notices, mailServers }: Parts): void {
  serve(scope, 'GET /v1/events/:id/hosts', ({ principal: { tenant }, params }) => ({
    field: hosts.fields.find(tenant, events.get(tenant, params.id).id)?.field ?? null,
    canMail: !!mailServers.find(tenant),
  }))

  serve(scope, 'PUT /v1/events/:id/hosts', ({ principal: { tenant }, params, body: { field } }) => {
    const { id } = events.get(tenant, params.id)
    if (field) hosts.fields.save(tenant, { id, field })
    else hosts.fields.remove(tenant, id)
    return { field }
  })

  serve(scope, 'GET /v1/events/:id/hosts/:passId', ({ principal: { tenant }, params }) => {
    const eventId = events.getShared(tenant, params.id).id
    return hosts.stateOf(tenant, { eventId, passId: guestList.get(tenant, params.passId).id }) ?? {}
  })

  serve(scope, 'GET /v1/host-notices', ({ principal: { tenant, name } }) => ({
    items: notices.unseenBy(tenant, name).flatMap((notice) => hosts.describe(notice) ?? []),
  }))

  serve(scope, 'POST /v1/host-notices/:id/seen', ({ principal, params }) => {
    hosts.markSeen(principal, params.id)
  })
}

import type { Core } from '../door/core.ts'
import type { Feature } from '../feature/feature.ts'
import { MailServers } from '../tickets/mail/settings.ts'
import { HostMail } from './host-mail.ts'
import { Hosts } from './hosts.ts'
import { Notices } from './notices.ts'
import { hostRoutes } from './routes.ts'

/** Tells a guest's host that the guest has arrived. */
export function openHosts(needs: Core): Feature {
  const below = { ...needs, notices: new Notices(needs), mailServers: new MailServers(needs) }
  const hosts = new Hosts(below)
  const mail = new HostMail({ ...below, hosts })

  // A notice of this computer's is claimed in its verdict's transaction, so that both travel together.
  needs.doorkeeper.recording.listen(({ tenant, verdict }) => {
    const notice = hosts.noteArrival(tenant, verdict)
    if (notice) mail.claim(notice)
  })
  below.notices.added.listen((notice) => mail.claim(notice))
  needs.eventCopying.listen(({ tenant, from, to }) => {
    const setting = hosts.fields.find(tenant, from.id)
    if (setting) hosts.fields.save(tenant, { ...setting, id: to.id })
  })
  needs.eventDeleting.listen(({ tenant, event }) => {
    if (hosts.fields.find(tenant, event.id)) hosts.fields.remove(tenant, event.id)
  })

  return { routes: (scope) => hostRoutes(scope, { ...below, hosts }), stop: () => mail.outbox.stop() }
}

import { readHost } from '../../shared/hosts/hosts.ts'
import type { Core } from '../door/core.ts'
import type { Job } from '../store/outbox-jobs.ts'
import { type Outcome, Outbox } from '../store/outbox.ts'
import { mailLane } from '../tickets/mail/mailer.ts'
import type { MailServers } from '../tickets/mail/settings.ts'
import { sendMail } from '../tickets/mail/smtp.ts'
import type { Hosts } from './hosts.ts'
import { arrivalLetter } from './letter.ts'
import type { Notice, Notices } from './notices.ts'

type Parts = Core & { hosts: Hosts; notices: Notices; mailServers: MailServers }

/**
 * A mail server is each computer's own, so the one that admits a guest may have none. Any that has one claims a notice
 * that is still unclaimed, and only the earliest claim sends.
 */
export class HostMail {
  readonly outbox: Outbox
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    this.outbox = new Outbox(parts, 'host-mail', (job, stopping) => this.#deliver(job, stopping))
  }

  claim(notice: Notice): void {
    const { store, notices, mailServers } = this.#parts
    const { id, tenant, host } = notice
    if (!readHost(host).address || !notices.isNews(notice) || notices.markOn(id, 'claimed')) return
    if (!mailServers.find(tenant)) return
    store.transaction(() => {
      notices.mark(notice, 'claimed')
      this.outbox.jobs.add(mailLane(tenant), id)
    })
  }

  async #deliver({ tenant, subject: id, attempts }: Job, stopping: AbortSignal): Promise<Outcome> {
    const { journal, notices, hosts, mailServers, tenants } = this.#parts
    const notice = notices.find(tenant, id)
    const arrival = notice && hosts.describe(notice)
    const { name, address } = readHost(notice?.host ?? '')
    if (!notice || !arrival || !address) return { result: 'failed', reason: 'no_arrival' }
    if (!notices.isNews(notice)) return { result: 'failed', reason: 'too_late' }
    const isOurs =
      notices.of(notice)[0]?.id === id && notices.markOn(id, 'claimed')?.computer === journal.origin
    if (!isOurs || notices.markedAt(notice, 'mailed')) return { result: 'failed', reason: 'sent_elsewhere' }
    // Others may have claimed it in the same moment. The outbox's first wait lets their claims arrive.
    if (attempts === 0 && notice.computer !== journal.origin) return { result: 'later', reason: 'claimed' }
    const server = mailServers.find(tenant)
    if (!server) return { result: 'unreachable', reason: 'mail_not_set_up' }

    const venue = tenants.get(tenant)
    const mail = { to: { name, address }, ...arrivalLetter(arrival, venue) }
    const failed = await sendMail(server, venue.name, mail, stopping)
    if (!failed) return { result: 'sent', record: () => notices.mark(notice, 'mailed') }
    return failed.result === 'failed' ? { ...failed, record: () => notices.mark(notice, 'refused') } : failed
  }
}

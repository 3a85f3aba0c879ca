import { cardNameOf } from '../../shared/issuer/designed-claims.ts'
import type { MemberDetails } from '../../shared/members/members.ts'
import { MailAddress } from '../../shared/tickets/mail.ts'
import { isLoopbackUrl } from '../base/addresses.ts'
import { ApiError } from '../base/errors.ts'
import type { Core } from '../door/core.ts'
import type { Job } from '../store/outbox-jobs.ts'
import { Outbox, type Outcome } from '../store/outbox.ts'
import { translator } from '../tickets/catalogue.ts'
import { mailLane } from '../tickets/mail/mailer.ts'
import { failure, problemOf } from '../tickets/mail/problems.ts'
import { MailServers } from '../tickets/mail/settings.ts'
import { sendMail } from '../tickets/mail/smtp.ts'
import type { Cards } from './cards.ts'
import type { Directory } from './directory.ts'
import type { Links } from './links.ts'
import type { MemberRow, Register } from './register.ts'

type Parts = Core & { register: Register; cards: Cards; links: Links; directory: Directory }

/** A job is about one link, so that a renewal is mailed although the first card was. */
const subjectOf = ({ id, round }: MemberRow): string => `${id}/${round}`
const addressOf = ({ email }: MemberRow): string | undefined => MailAddress.safeParse(email).data

/** Mails members the links to their cards. */
export class MemberMail {
  readonly outbox: Outbox
  readonly #parts: Parts
  readonly #servers: MailServers

  constructor(parts: Parts) {
    this.#parts = parts
    this.#servers = new MailServers(parts)
    this.outbox = new Outbox(parts, 'member-mail', (job, stopping) => this.#deliver(job, stopping))
  }

  send(member: MemberRow): void {
    this.#requireReady(member.tenant)
    if (!this.#parts.cards.isInvited(member))
      throw new ApiError(409, 'nothing_to_send', 'No card is waiting for this member. Renew it first.')
    if (!addressOf(member)) throw new ApiError(409, 'no_address', 'This member has no usable e-mail address.')
    this.outbox.addOnce(mailLane(member.tenant), subjectOf(member), { urgent: true })
    this.outbox.release(mailLane(member.tenant))
  }

  async sendAll(tenant: string, designId: string): Promise<{ queued: number; withoutAddress: number }> {
    const { store, directory, cards } = this.#parts
    directory.require(tenant, designId)
    this.#requireReady(tenant)
    const counts = { queued: 0, withoutAddress: 0 }
    for await (const slice of directory.slices(tenant, designId)) {
      store.transaction(() => {
        for (const member of slice.filter((one) => cards.isInvited(one))) {
          const job = this.outbox.jobs.latestAbout(tenant, subjectOf(member))
          if (!addressOf(member)) counts.withoutAddress++
          else if (!job || job.state === 'failed') {
            this.outbox.addOnce(mailLane(tenant), subjectOf(member))
            counts.queued++
          }
        }
      })
    }
    this.outbox.release(mailLane(tenant))
    return counts
  }

  stateOf(member: MemberRow): MemberDetails['mail'] {
    const job = this.outbox.jobs.latestAbout(member.tenant, subjectOf(member))
    const reason =
      job?.state === 'sent' ? undefined : (job?.reason ?? this.outbox.holdOn(mailLane(member.tenant))?.reason)
    return job && { state: job.state, problem: reason ? problemOf(reason).message : undefined }
  }

  #requireReady(tenant: string): void {
    this.#servers.get(tenant)
    if (isLoopbackUrl(new URL(this.#parts.publicUrl())))
      throw new ApiError(
        409,
        'no_public_url',
        'Phones cannot reach this computer. Let them, under Admin, Settings, Venue.',
      )
  }

  async #deliver({ tenant, subject }: Job, stopping: AbortSignal): Promise<Outcome> {
    const { register, links, tenants, configurations } = this.#parts
    const server = this.#servers.find(tenant)
    if (!server) return failure('unreachable', 'mail_not_set_up')
    const member = register.find(tenant, subject.split('/', 1)[0] ?? '')
    const design = member && configurations.credentials.find(tenant, member.designId)
    const link = member && subjectOf(member) === subject ? links.of(member)?.walletUrl : undefined
    if (!member || !design || !link) return failure('failed', 'pass_revoked')
    const address = addressOf(member)
    if (!address) return failure('failed', 'no_address')

    const { name: venue, language } = tenants.get(tenant)
    const t = translator(language)
    const paragraphs = [
      member.name && t('letter_greeting', { name: member.name }),
      `${cardNameOf(design)}\n${t('letter_label', { label: t('letter_add_to_phone') })}\n${link}`,
      link.startsWith('https:')
        ? t('letter_link_once')
        : `${t('letter_link_once')} ${t('letter_link_local')}`,
      t('letter_keep_private'),
      venue,
    ]
    const mail = {
      to: { name: member.name, address },
      subject: `${cardNameOf(design)} · ${venue}`,
      text: paragraphs.filter(Boolean).join('\n\n'),
    }
    return (await sendMail(server, venue, mail, stopping)) ?? { result: 'sent' }
  }
}

import { setImmediate as nextTurn } from 'node:timers/promises'
import { MINUTE, toIso } from '../../../shared/base/clock.ts'
import {
  type EventMailing,
  MailAddress,
  type MailProgress,
  type MailState,
  type OutboxPage,
  type PassMail,
} from '../../../shared/tickets/mail.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import { passSlices } from '../../passes/pass-slices.ts'
import { originOf } from '../../store/journal.ts'
import type { Lane } from '../../store/outbox-jobs.ts'
import type { Outbox } from '../../store/outbox.ts'
import type { Storage } from '../../store/storage.ts'
import type { DeliveryParts } from './delivery.ts'
import { problemOf } from './problems.ts'
import { countMailed } from './progress.ts'
import type { WaitingElsewhere } from './waiting-elsewhere.ts'

const SLICE = 25
const JUST_ISSUED = MINUTE

export const mailLane = (tenant: string): Lane => ({ tenant, destination: 'smtp' })

const refusal = (code: string): ApiError => new ApiError(409, problemOf(code).code, problemOf(code).message)
const isAddress = (email: unknown): boolean => MailAddress.safeParse(email).success

type Parts = Storage & DeliveryParts & { outbox: Outbox; waitingElsewhere: WaitingElsewhere }

/** What staff do with mail: they put passes in the outbox, and look at it. */
export class Mailer {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** A given address is saved on the pass, so that a guest's address is kept in one place. */
  send(tenant: string, id: string, email?: string): PassMail {
    const { store, journal, servers, guestList, passStates, outbox } = this.#parts
    const pass = guestList.get(tenant, id)
    servers.get(tenant)
    if (passStates.get(tenant, id).status === 'revoked') throw refusal('pass_revoked')
    if (this.#parts.refunds.of(tenant, id)) throw refusal('pass_refunded')
    if (journal.isErased(id)) throw refusal('guest_erased')
    if (!isAddress(email ?? pass.email)) throw refusal('no_address')
    store.transaction(() => {
      if (email && email !== pass.email) guestList.save(tenant, { ...pass, email })
      outbox.addOnce(mailLane(tenant), id, { urgent: true })
    })
    outbox.release(mailLane(tenant))
    return this.stateOf(tenant, id)
  }

  /**
   * The desk calls this for each pass that it shows. With `sendOnIssue`, the computer that issued a new pass
   * mails it once.
   */
  shownAtDesk(tenant: string, id: string): PassMail {
    const { clock, journal, servers, guestList, outbox } = this.#parts
    const { issuedAt, email } = guestList.get(tenant, id)
    const isOwn = originOf(guestList.stampOf(id)) === journal.origin
    const isNew = isOwn && clock() - issuedAt < JUST_ISSUED && !outbox.jobs.latestAbout(tenant, id)
    const isWanted = servers.find(tenant)?.sendOnIssue && isAddress(email) && this.#isUnsent(tenant, id)
    return isNew && isWanted ? this.send(tenant, id) : this.stateOf(tenant, id)
  }

  async sendUnsent(tenant: string, eventId: string, { dryRun = false } = {}): Promise<EventMailing> {
    const { store, events, servers, outbox, waitingElsewhere } = this.#parts
    events.get(tenant, eventId)
    servers.get(tenant)
    const elsewhere = await waitingElsewhere.passes(tenant)
    const mailing = { queued: 0, withoutAddress: 0 }
    for (const slice of passSlices<{ name: string; email: string | null }>(
      store,
      { tenant, eventId },
      SLICE,
      ['name', 'email'],
    )) {
      const unsent = slice.filter(({ id, name }) => name && !elsewhere.has(id) && this.#isUnsent(tenant, id))
      const addressed = unsent.filter(({ email }) => isAddress(email))
      if (!dryRun)
        store.transaction(() => addressed.forEach(({ id }) => outbox.addOnce(mailLane(tenant), id)))
      mailing.queued += addressed.length
      mailing.withoutAddress += unsent.length - addressed.length
      await nextTurn()
    }
    return mailing
  }

  /** Gives a function that mails a pass unless it has been sent or is waiting, and says whether it did. */
  async unsentSender(tenant: string): Promise<(id: string) => boolean> {
    const { journal, servers, guestList, passStates, outbox, waitingElsewhere } = this.#parts
    servers.get(tenant)
    const elsewhere = await waitingElsewhere.passes(tenant)
    return (id) => {
      if (passStates.get(tenant, id).status === 'revoked') throw refusal('pass_revoked')
      if (this.#parts.refunds.of(tenant, id)) throw refusal('pass_refunded')
      if (journal.isErased(id)) throw refusal('guest_erased')
      if (elsewhere.has(id) || !this.#isUnsent(tenant, id)) return false
      if (!isAddress(guestList.get(tenant, id).email)) throw refusal('no_address')
      outbox.addOnce(mailLane(tenant), id)
      return true
    }
  }

  async progress(tenant: string, eventId: string): Promise<MailProgress> {
    const { store, events, servers } = this.#parts
    events.get(tenant, eventId)
    return { available: !!servers.find(tenant), ...(await countMailed(store, tenant, eventId)) }
  }

  retry(tenant: string, jobId: string): void {
    const { outbox } = this.#parts
    if (!outbox.jobs.retry(tenant, jobId, { urgent: true })) throw notFound('waiting or failed mail')
    outbox.release(mailLane(tenant))
  }

  stateOf(tenant: string, id: string): PassMail {
    const { servers, guestList, passStates, mailed, outbox } = this.#parts
    guestList.get(tenant, id)
    const available = servers.find(tenant) !== undefined
    const job = outbox.jobs.latestAbout(tenant, id)
    if (job && job.state !== 'sent') {
      const hold = job.state === 'waiting' ? outbox.holdOn(mailLane(tenant)) : undefined
      const reason = hold?.reason ?? job.reason
      return {
        available,
        state: job.state,
        at: toIso(job.changedAt),
        problem: reason ? problemOf(reason) : undefined,
      }
    }
    const sentAt = mailed.sentAt(id, passStates.get(tenant, id).generation)
    return sentAt ? { available, state: 'sent', at: toIso(sentAt) } : { available, state: 'unsent' }
  }

  page(tenant: string, state: MailState, limit: number): OutboxPage {
    const { guestList, outbox } = this.#parts
    const hold = outbox.holdOn(mailLane(tenant))
    const items = outbox.jobs
      .list(tenant, state, limit)
      .map(({ id, subject, attempts, changedAt, reason }) => {
        const { name, email } = guestList.find(tenant, subject) ?? {}
        const problem = reason ? problemOf(reason) : undefined
        return { id, passId: subject, name, email, state, attempts, at: toIso(changedAt), problem }
      })
    return {
      counts: outbox.jobs.counts(tenant),
      hold: hold && { ...problemOf(hold.reason), until: toIso(hold.until) },
      items,
    }
  }

  #isUnsent(tenant: string, id: string): boolean {
    const { journal, passStates, mailed, outbox } = this.#parts
    const { status, generation } = passStates.get(tenant, id)
    if (status === 'revoked' || journal.isErased(id) || mailed.sentAt(id, generation)) return false
    if (status === 'suspended' && this.#parts.refunds.of(tenant, id)) return false
    return outbox.jobs.latestAbout(tenant, id)?.state !== 'waiting'
  }
}

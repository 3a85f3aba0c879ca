import { setTimeout as sleep } from 'node:timers/promises'
import type { Direction } from '../../../shared/door/verdict.ts'
import type { CheckInStatus } from '../../../shared/sources/check-ins.ts'
import { Cause } from '../../../shared/sources/sources.ts'
import type { Core } from '../../door/core.ts'
import { keyOfPass } from '../../guest-lists/listings.ts'
import type { Job } from '../../store/outbox-jobs.ts'
import { Outbox, type Outcome } from '../../store/outbox.ts'
import { Records } from '../../store/records.ts'
import { SourceFailure } from '../failure.ts'
import type { SourceParts } from '../index.ts'
import type { Shop } from '../shop.ts'
import type { Source } from '../sources.ts'
import { toPretix } from './pretix.ts'
import type { CheckIn } from './sender.ts'
import { toTicketTailor } from './ticket-tailor.ts'

const SENT = 'sent-check-in'

/** The passages at the event's own doors that stand, and are not in a shop yet. */
const UNSENT = `area = '' AND decision = 'admit' AND NOT look
  AND details ->> 'shop' IS NULL AND details ->> 'notInside' IS NULL
  AND NOT EXISTS (SELECT 1 FROM undone_verdicts WHERE id = verdicts.id)
  AND NOT EXISTS (SELECT 1 FROM records WHERE tenant = verdicts.tenant AND kind = '${SENT}' AND id = verdicts.id)`
const ONE = `SELECT at, direction FROM verdicts WHERE pass_id = +? AND id = ? AND ${UNSENT}`
const ALL = `SELECT pass_id AS passId, id FROM verdicts
  WHERE pass_id IN (SELECT pass_id FROM visits WHERE event_id = @eventId AND area = '')
    AND +event_id = @eventId AND ${UNSENT} ORDER BY stamp`

type Parts = Core & SourceParts

interface Sending {
  gapMs: number
  send(shop: Shop, checkIn: CheckIn): Promise<boolean>
}

/** Eventbrite's API has no way to check a guest in. */
export function sendingTo(source: Source): Sending | undefined {
  if (source.kind === 'pretix')
    return { gapMs: toPretix.gapMs, send: (shop, one) => toPretix.send(shop, source, one) }
  if (source.kind === 'ticket-tailor')
    return { gapMs: toTicketTailor.gapMs, send: (shop, one) => toTicketTailor.send(shop, source, one) }
  return undefined
}

const isSending = (source: Source): boolean =>
  source.kind !== 'url' && source.checkIns && !source.paused && !!sendingTo(source)

/**
 * The computer that polls a shop sends it the check-ins of all. What has arrived is journaled, so that whichever
 * computer polls next finds the rest in the door's log.
 */
export class Courier {
  readonly outbox: Outbox
  readonly #parts: Parts
  readonly #sent: Records<{ id: string }>
  /** Sources whose unsent check-ins all have a job here. */
  readonly #caughtUp = new Set<string>()
  /** Sources that another computer was found to poll. They get no jobs here until this one has read them. */
  readonly #elsewhere = new Set<string>()
  /** Jobs that no computer can have tried yet. */
  readonly #untried = new Set<string>()
  readonly #nextAt = new Map<string, number>()
  /** By event. Each admit needs them, and they are sealed. */
  readonly #takers = new Map<string, Source[]>()

  constructor(parts: Parts) {
    this.#parts = parts
    this.#sent = new Records(parts, SENT)
    this.outbox = new Outbox(parts, 'check-in', (job, stopping) => this.#deliver(job, stopping))
    parts.sources.changed.listen(({ tenant, id }) => {
      this.#takers.clear()
      this.#caughtUp.delete(id)
      this.outbox.release({ tenant, destination: id })
    })
    parts.verdictLog.admitting.listen(({ tenant, passId, admit }) => {
      for (const source of this.#takersOf(tenant, admit.eventId)) {
        if (this.#elsewhere.has(source.id) || !parts.store.get(ONE, passId, admit.id)) continue
        const subject = this.#add(tenant, source, passId, admit.id)
        const isHeld = this.outbox.holdOn({ tenant, destination: source.id })
        if (subject && !isHeld && !parts.journal.isMerging) this.#untried.add(subject)
      }
    })
  }

  /** Call after each sync, which shows that the shop can be reached. */
  catchUp(tenant: string, source: Source): void {
    const { store } = this.#parts
    const lane = { tenant, destination: source.id }
    this.#elsewhere.delete(source.id)
    if (!isSending(source)) return
    if (this.outbox.holdOn(lane)) this.outbox.release(lane)
    if (this.#caughtUp.has(source.id)) return
    store.transaction(() => {
      for (const { passId, id } of this.#unsent(source)) this.#add(tenant, source, passId, id)
    })
    this.#caughtUp.add(source.id)
  }

  statusOf(tenant: string, source: Source): CheckInStatus {
    const reasons = (sendingTo(source) ? this.#unsent(source) : []).map(
      ({ passId, id }) => this.outbox.jobs.latestAbout(tenant, `${passId} ${id}`)?.reason,
    )
    const refused = reasons.filter((reason) => reason === 'refused').length
    const hold = this.outbox.holdOn({ tenant, destination: source.id })
    return { waiting: reasons.length - refused, refused, cause: Cause.safeParse(hold?.reason).data }
  }

  #unsent({ id, eventId }: Source): { passId: string; id: string }[] {
    const { store } = this.#parts
    const all = store.all<{ passId: string; id: string }>(ALL, { eventId })
    return all.filter(({ passId }) => keyOfPass(store, passId, id))
  }

  #takersOf(tenant: string, eventId: string): Source[] {
    const takers = this.#takers.get(eventId) ?? this.#parts.sources.ofEvent(tenant, eventId).filter(isSending)
    this.#takers.set(eventId, takers)
    return takers
  }

  /** Returns the job's subject, unless the ticket is not this shop's. */
  #add(tenant: string, source: Source, passId: string, verdictId: string): string | undefined {
    if (!keyOfPass(this.#parts.store, passId, source.id)) return undefined
    const subject = `${passId} ${verdictId}`
    if (this.outbox.jobs.latestAbout(tenant, subject)?.state !== 'waiting')
      this.outbox.jobs.add({ tenant, destination: source.id }, subject)
    return subject
  }

  async #deliver({ tenant, destination, subject }: Job, stopping: AbortSignal): Promise<Outcome> {
    const { store, sources, syncs, turns, guestList } = this.#parts
    const wait = (this.#nextAt.get(destination) ?? 0) - performance.now()
    if (wait > 0) await sleep(wait, undefined, { signal: stopping })
    const mayBeRepeat = !this.#untried.delete(subject)
    const source = sources.findShared(tenant, destination)
    const sending = source && sendingTo(source)
    if (!source || !sending || !isSending(source)) return { result: 'failed', reason: 'switched_off' }
    if (this.#elsewhere.has(source.id) || (await turns.readerOf(tenant, source.id))) {
      this.#elsewhere.add(source.id)
      this.#caughtUp.delete(source.id)
      return { result: 'failed', reason: 'sent_elsewhere' }
    }
    const [passId = '', id = ''] = subject.split(' ')
    const passage = store.get<{ at: number; direction: Direction }>(ONE, passId, id)
    const key = keyOfPass(store, passId, source.id)
    if (!passage || !key) return { result: 'failed', reason: 'not_needed' }
    const barcode = guestList.find(tenant, passId)?.barcode
    this.#nextAt.set(destination, performance.now() + sending.gapMs * (mayBeRepeat ? 2 : 1))
    try {
      const checkIn = { ...passage, id, key, barcode, mayBeRepeat }
      if (await sending.send(syncs.shopOf(tenant, source), checkIn))
        return { result: 'sent', record: () => this.#sent.save(tenant, { id }) }
      return { result: 'failed', reason: 'refused' }
    } catch (error) {
      // Another computer may take over while these wait.
      this.#untried.clear()
      if (error instanceof SourceFailure) return { result: 'unreachable', reason: error.cause }
      throw error
    }
  }
}

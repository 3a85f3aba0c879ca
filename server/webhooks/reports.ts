import { setTimeout as sleep } from 'node:timers/promises'
import { SECOND } from '../../shared/base/clock.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { Delivery, DeliveryQuery, Webhook } from '../../shared/issuer/webhooks.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { parseJson } from '../base/json.ts'
import type { Log } from '../base/log.ts'
import type { Lane } from '../store/outbox-jobs.ts'
import { Outbox } from '../store/outbox.ts'
import type { Storage } from '../store/storage.ts'
import { Courier, type CourierParts } from './courier.ts'
import { JOB_KIND, type NewDelivery } from './deliveries.ts'
import { type Message, newCallId } from './sender.ts'

const ANSWER_WAIT = 2 * SECOND
const ANSWER_KEPT = 10 * SECOND
/** Past this many lanes, the URLs of one server share one. Otherwise a URL for each session would open too many sockets. */
const MAX_LANES = 100

type Parts = Storage & CourierParts & { log: Log }

export const verdictLane = (tenant: string): Lane => ({ tenant, destination: 'verdicts' })

/** Sends the calls that must arrive. Each is queued in its caller's transaction, and retried until it is accepted. */
export class Reports {
  readonly outbox: Outbox
  readonly #parts: Parts
  readonly #recent = new Map<string, { tenant: string } & PromiseWithResolvers<Buffer | undefined>>()

  constructor(parts: Parts) {
    this.#parts = parts
    const courier = new Courier(parts)
    courier.attempted.listen(({ id, answer }) => this.#recent.get(id)?.resolve(answer))
    this.outbox = new Outbox(parts, JOB_KIND, (job, stopping) => courier.deliver(job, stopping))
    parts.journal.erasing.listen((subject) => {
      for (const { tenant, id } of parts.deliveries.about(subject)) {
        parts.deliveries.dropContent(id)
        this.outbox.jobs.cancel(tenant, id, 'erased')
      }
    })
  }

  add(tenant: string, webhook: Webhook, { type, payload, subject }: Message): string {
    const { origin, host, pathname } = new URL(webhook.url)
    // The path is hashed, because it may hold a secret and the lane's name is kept longer than the delivery.
    const destination = this.outbox.laneCount < MAX_LANES ? `${origin} ${sha256(pathname)}` : origin
    const sealedWebhook = this.#parts.sealer.seal(webhook)
    const id = this.#queue(
      { tenant, destination },
      { type, host, subject, sealedWebhook, body: JSON.stringify(payload) },
    )
    this.#recent.set(id, { tenant, ...Promise.withResolvers() })
    setTimeout(() => this.#recent.delete(id), ANSWER_KEPT).unref()
    return id
  }

  addVerdict(tenant: string, verdict: Verdict): void {
    const host = this.#parts.verdictWebhook.hostOf(tenant)
    if (!host || verdict.look || verdict.quiet) return
    const body = JSON.stringify({ type: 'verdict', kiosk: this.#parts.journal.origin, verdict })
    this.#queue(verdictLane(tenant), { type: 'verdict', host, subject: verdict.pass?.id, body })
  }

  async answerTo(id: string): Promise<unknown> {
    const recent = this.#recent.get(id)
    if (!recent) return undefined
    // Nothing is sent from inside a transaction that may yet be undone.
    this.#parts.store.afterCommit(() => void this.outbox.hurry(recent.tenant, id))
    const answer = await Promise.race([recent.promise, sleep(ANSWER_WAIT, undefined, { ref: false })])
    return answer && parseJson(answer.toString())
  }

  log(tenant: string, query: DeliveryQuery): Delivery[] {
    const heldUntil = (destination: string): number => this.outbox.holdOn({ tenant, destination })?.until ?? 0
    return this.#parts.deliveries.log(tenant, query, heldUntil)
  }

  retry(tenant: string, id: string): void {
    const job = this.outbox.jobs.latestAbout(tenant, id)
    if (!job) throw notFound('delivery')
    if (!this.#parts.deliveries.find(tenant, id)?.body) {
      throw new ApiError(
        409,
        'nothing_to_send',
        'Its content is gone: it was delivered, erased or never kept.',
      )
    }
    this.outbox.jobs.retry(tenant, job.id, { urgent: true })
    this.outbox.release(job)
  }

  #queue(lane: Lane, delivery: Omit<NewDelivery, 'id'>): string {
    const { store, deliveries } = this.#parts
    const id = newCallId()
    store.transaction(() => {
      const fits = deliveries.add(lane.tenant, { ...delivery, id })
      this.outbox.jobs.add(lane, id)
      if (fits) return
      // The scan or presentation itself must still count.
      this.outbox.jobs.cancel(lane.tenant, id, 'queue_full')
    })
    return id
  }
}

import { type Clock, DAY, SECOND } from '../../shared/base/clock.ts'
import type { Webhook } from '../../shared/issuer/webhooks.ts'
import { ApiError } from '../base/errors.ts'
import { Signal } from '../base/signal.ts'
import type { Job } from '../store/outbox-jobs.ts'
import type { Outcome } from '../store/outbox.ts'
import type { Deliveries } from './deliveries.ts'
import type { Sealer } from './sealer.ts'
import { type Call, isSuccess, type Send } from './sender.ts'
import type { VerdictWebhook } from './verdict-webhook.ts'

const DEADLINE = 15 * SECOND
const GIVE_UP_AFTER = 3 * DAY
const GONE = 410
const BUSY = [429, 502, 503, 504]
/** After this many new reports in a row are refused, the receiver counts as broken, and all its reports wait. */
const REFUSALS_BEFORE_HOLD = 5
const REMEMBERED_LANES = 1000

export interface CourierParts {
  clock: Clock
  deliveries: Deliveries
  sealer: Sealer
  send: Send
  verdictWebhook: VerdictWebhook
}

interface Reply {
  status?: number
  body?: Buffer
  /** Why it does not count as delivered. */
  reason?: string
}

/** Makes one attempt at a report, and says what the outbox should do next. */
export class Courier {
  /** `answer` is the body of a successful attempt's answer. */
  readonly attempted = new Signal<{ id: string; answer?: Buffer }>()
  readonly #parts: CourierParts
  readonly #refusals = new Map<string, number>()

  constructor(parts: CourierParts) {
    this.#parts = parts
  }

  async deliver(job: Job, stopping: AbortSignal): Promise<Outcome> {
    const { clock, deliveries, sealer, verdictWebhook } = this.#parts
    const { tenant, subject: id } = job
    const delivery = deliveries.find(tenant, id)
    if (!delivery?.body) return { result: 'failed', reason: 'erased' }
    const { type, body, sealedWebhook, createdAt } = delivery
    // A verdict goes to the current setting's URL, so correcting the setting also helps the verdicts that wait.
    const webhook = sealedWebhook ? sealer.open(sealedWebhook) : verdictWebhook.find(tenant)
    if (!webhook) return { result: 'failed', reason: 'turned_off' }

    const { status, reason, body: answer } = await this.#call(tenant, webhook, { id, type, body }, stopping)
    this.attempted.emit({ id, answer: reason ? undefined : answer })
    const record = (): void => {
      deliveries.noteAttempt(id, new URL(webhook.url).host, status)
      if (!reason) deliveries.dropContent(id)
    }
    const refusals = this.#countRefusals(job, !!reason)
    if (!reason) return { result: 'sent', record }
    if (status === GONE || clock() - createdAt >= GIVE_UP_AFTER) return { result: 'failed', reason, record }
    const isAway = status === undefined || BUSY.includes(status) || refusals >= REFUSALS_BEFORE_HOLD
    return { result: isAway ? 'unreachable' : 'later', reason, record }
  }

  async #call(tenant: string, webhook: Webhook, call: Call, signal: AbortSignal): Promise<Reply> {
    try {
      const reply = await this.#parts.send(tenant, webhook, call, { deadlineMs: DEADLINE, signal })
      return isSuccess(reply.status) ? reply : { status: reply.status, reason: 'bad_status' }
    } catch (error) {
      if (error instanceof ApiError) return { reason: error.code }
      throw error
    }
  }

  #countRefusals({ tenant, destination, attempts }: Job, refused: boolean): number {
    const lane = `${tenant}/${destination}`
    const count = refused ? (this.#refusals.get(lane) ?? 0) + (attempts === 0 ? 1 : 0) : 0
    if (this.#refusals.size >= REMEMBERED_LANES) this.#refusals.clear()
    if (count > 0) this.#refusals.set(lane, count)
    else this.#refusals.delete(lane)
    return count
  }
}

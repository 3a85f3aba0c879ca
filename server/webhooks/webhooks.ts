import { SECOND } from '../../shared/base/clock.ts'
import type { Webhook } from '../../shared/issuer/webhooks.ts'
import { ApiError } from '../base/errors.ts'
import { parseJson } from '../base/json.ts'
import type { Log } from '../base/log.ts'
import type { Outbound } from '../base/outbound.ts'
import type { Storage } from '../store/storage.ts'
import type { Vault } from '../store/vault/vault.ts'
import { Deliveries } from './deliveries.ts'
import { Reach } from './reach.ts'
import { Reports } from './reports.ts'
import { sealerOf } from './sealer.ts'
import { SigningSecrets } from './secrets.ts'
import { isSuccess, MAX_ANSWER_BYTES, type Message, newCallId, type Send, sender } from './sender.ts'
import { VerdictWebhook } from './verdict-webhook.ts'

export type { Message }

const ASK_DEADLINE = 5 * SECOND

/** Signed calls to a venue's own systems. */
export interface Webhooks {
  /** Makes one call, with no retry. Resolves to the JSON of its answer, or rejects with an ApiError that names the cause. */
  ask(tenant: string, webhook: Webhook, message: Message): Promise<unknown>
  /** Joins the caller's transaction, and is delivered at least once. Returns the delivery's id. */
  report(tenant: string, webhook: Webhook, message: Message): string
  /** Resolves to the JSON answer of a report's first attempt, if that succeeds within moments. Never rejects. */
  answerTo(deliveryId: string): Promise<unknown>
}

/** Adds what the webhooks' own routes need. */
export interface WebhookService extends Webhooks {
  secrets: SigningSecrets
  reach: Reach
  reports: Reports
  verdictWebhook: VerdictWebhook
  /** Like `ask`, for a call whose answer does not matter. Resolves to its status. */
  test(tenant: string, webhook: Webhook): Promise<number>
}

export function openWebhooks(
  parts: Storage & { log: Log; outbound: Outbound; vault: Vault },
): WebhookService {
  const secrets = new SigningSecrets(parts)
  const reach = new Reach(parts)
  const send = sender(parts.outbound, secrets, reach)
  const sealer = sealerOf(parts.vault)
  const verdictWebhook = new VerdictWebhook(parts.store, sealer)
  const reports = new Reports({ ...parts, send, sealer, verdictWebhook, deliveries: new Deliveries(parts) })

  async function callOnce(tenant: string, webhook: Webhook, { type, payload }: Message): ReturnType<Send> {
    const call = { id: newCallId(), type, body: JSON.stringify(payload) }
    const reply = await send(tenant, webhook, call, { deadlineMs: ASK_DEADLINE })
    if (isSuccess(reply.status)) return reply
    throw new ApiError(422, 'bad_status', `The webhook answered ${reply.status}.`).with({
      status: reply.status,
    })
  }

  return {
    secrets,
    reach,
    reports,
    verdictWebhook,
    async ask(tenant, webhook, message) {
      const { body } = await callOnce(tenant, webhook, message)
      if (!body) {
        throw new ApiError(
          422,
          'bad_answer',
          `The webhook's answer broke off, or is over ${MAX_ANSWER_BYTES} bytes.`,
        )
      }
      const answer = parseJson(body.toString())
      if (answer === undefined) throw new ApiError(422, 'bad_answer', "The webhook's answer is not JSON.")
      return answer
    },
    report: (tenant, webhook, message) => reports.add(tenant, webhook, message),
    answerTo: (id) => reports.answerTo(id),
    test: async (tenant, webhook) =>
      (await callOnce(tenant, webhook, { type: 'test', payload: { type: 'test' } })).status,
  }
}

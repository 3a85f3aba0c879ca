import type { Webhook } from '../../shared/webhooks.ts'
import { ApiError } from '../base/errors.ts'
import type { JsonObject } from '../base/json.ts'

export interface Message {
  /** Such as `claims`, `notification`, `presentation` or `verdict`. */
  type: string
  payload: JsonObject
}

/** Signed calls to a venue's own systems. */
export interface Webhooks {
  /** One call, not kept. Resolves to the JSON of its answer, or rejects with an ApiError that names the cause. */
  ask(tenant: string, webhook: Webhook, message: Message): Promise<unknown>
  /** Joins the caller's transaction, and is delivered at least once. Returns the delivery's id. */
  report(tenant: string, webhook: Webhook, message: Message): string
  /** The JSON with which a report's first attempt is answered, if that succeeds within moments. Never rejects. */
  answerTo(deliveryId: string): Promise<unknown>
}

export function openWebhooks(_parts: unknown): Webhooks {
  const missing = (): never => {
    throw new ApiError(501, 'not_implemented', 'Webhooks cannot be sent.')
  }
  return { ask: missing, report: missing, answerTo: missing }
}

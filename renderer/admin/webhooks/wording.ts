import { ApiError } from '../../ui/api.ts'
import { m } from '../../ui/paraglide/messages.js'

const REASONS: Record<string, (inputs: { status: string }) => string> = {
  bad_status: m.webhooks_reason_bad_status,
  unreachable: m.webhooks_reason_unreachable,
  too_slow: m.webhooks_reason_too_slow,
  forbidden_address: m.webhooks_reason_forbidden_address,
  private_address: m.webhooks_reason_private_address,
  erased: m.webhooks_reason_erased,
  turned_off: m.webhooks_reason_turned_off,
  queue_full: m.webhooks_reason_queue_full,
  key_needed: m.webhooks_reason_key_needed,
  internal_error: m.common_error_internal_error,
}

const TYPES: Record<string, () => string> = {
  verdict: m.webhooks_type_verdict,
  notification: m.webhooks_type_notification,
  presentation: m.webhooks_type_presentation,
}

export const typeText = (type: string): string => TYPES[type]?.() ?? type

export const reasonText = (reason: string, status?: number | string): string =>
  REASONS[reason]?.({ status: `${status ?? ''}` }) ?? reason

/** Words a failed request. An `unreachable` with a status is about the receiver; one without is about this server. */
export function inWords(error: unknown): never {
  if (!(error instanceof ApiError) || error.status === 0 || !(error.code in REASONS)) throw error
  throw new Error(reasonText(error.code, /\b\d{3}\b/.exec(error.message)?.[0]))
}

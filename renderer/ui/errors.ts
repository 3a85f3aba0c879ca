import type { ErrorCode } from '../../shared/api/errors.ts'
import { ApiError } from './api.ts'
import { fieldErrorText } from './field-errors.ts'
import { m } from './paraglide/messages.js'
import { getLocale } from './paraglide/runtime.js'

const TEXTS: Record<string, (() => string) | undefined> = {
  unreachable: m.common_error_unreachable,
  invalid_login: m.common_error_invalid_login,
  too_many_attempts: m.common_error_too_many_attempts,
  invalid_request: m.common_error_invalid_request,
  forbidden: m.common_error_forbidden,
  unauthorized: m.common_error_unauthorized,
  not_found: m.common_error_not_found,
  storage_error: m.common_error_storage_error,
  internal_error: m.common_error_internal_error,
  body_too_large: m.common_error_body_too_large,
  invalid_link: m.common_error_invalid_link,
  already_set_up: m.common_error_already_set_up,
  invalid_invitation: m.fleet_error_invalid_invitation,
  invitation_expired: m.fleet_error_invitation_expired,
  invitation_used: m.fleet_error_invitation_used,
  already_member: m.fleet_error_already_member,
  already_joining: m.fleet_error_already_joining,
  two_venues: m.fleet_error_two_venues,
  same_kiosk: m.fleet_error_same_kiosk,
  kiosk_removed: m.fleet_error_kiosk_removed,
  kiosk_unreachable: m.fleet_error_kiosk_unreachable,
  cannot_listen: m.common_error_cannot_listen,
  name_taken: m.common_error_name_taken,
  last_admin: m.common_error_last_admin,
  wrong_old_password: m.common_error_wrong_old_password,
  invalid_logo: m.common_error_invalid_logo,
  barcode_taken: m.common_error_barcode_taken,
  pass_revoked: m.common_error_pass_revoked,
  pass_refunded: m.common_error_pass_refunded,
  list_full: m.common_error_list_full,
  guest_erased: m.common_error_guest_erased,
  event_entered: m.seasons_error_event_entered,
  computers_apart: m.seasons_error_computers_apart,
  first_lock: m.common_error_first_lock,
  nothing_to_undo: m.common_error_nothing_to_undo,
  already_in_wallet: m.common_error_already_in_wallet,
  too_many_reissues: m.common_error_too_many_reissues,
  role_not_held: m.common_error_role_not_held,
  key_exists: m.common_error_key_exists,
  key_in_use: m.common_error_key_in_use,
  own_kiosk: m.common_error_own_kiosk,
  kiosk_too_old: m.common_error_kiosk_too_old,
  kiosk_restored: m.common_error_kiosk_restored,
  kiosk_failed: m.common_error_kiosk_failed,
  too_many_images: m.common_error_too_many_images,
  too_many_guests: m.common_error_too_many_guests,
  cannot_suspend: m.common_error_cannot_suspend,
  key_bound_only: m.common_error_key_bound_only,
  nothing_to_send: m.common_error_nothing_to_send,
} satisfies Partial<Record<ErrorCode, unknown>>

/** The server's English says more about these. */
const DETAILED = new Set<string>([
  'invalid_request',
  'invalid_logo',
  'body_too_large',
  'cannot_listen',
  'kiosk_unreachable',
  'key_exists',
  'key_in_use',
  'too_many_guests',
  'list_full',
] satisfies ErrorCode[])
/** What reads the same in every language: addresses, system codes such as ECONNREFUSED, and statuses. */
const FACTS = /\b[a-z]+:\/\/[^\s,;)]*[^\s,;).:]|\bE[A-Z_]{4,}\b|\b\d{3,}\b/g
const LEADING_PATH = /^[a-z][^\s:]*: (?=[A-Z])/

export function codeText(code: string): string | undefined {
  return TEXTS[code]?.()
}

/** A catalogue's text, with the facts that the server's English message holds. */
export function withFacts(text: string, message: string): string {
  const facts = [...new Set(message.match(FACTS))]
  return facts.length > 0 ? `${text} (${facts.join(', ')})` : text
}

/** In the page's language. The server's own words, which name the cause, are shown in English alone. */
export function refusalWords({
  code,
  message,
  status,
}: {
  code: string
  message: string
  status?: number
}): string {
  const text = codeText(code)
  if (text && !DETAILED.has(code)) return text
  if (getLocale() === 'en') return message.replace(LEADING_PATH, '')
  const isBusy = status === 429 || status === 503
  return withFacts(text ?? (isBusy ? m.common_error_busy() : m.common_error_refused({ code })), message)
}

/** `form` is where the refused fields are, if it is about any. */
export function errorText(error: unknown, form?: HTMLFormElement): string {
  if (!(error instanceof ApiError)) return error instanceof Error ? error.message : String(error)
  return error.problems.length > 0 ? fieldErrorText(error, form) : refusalWords(error)
}

/** For text that is no JSON. The browser's reason is English, so other languages get its line and column alone. */
export function jsonFault(cause: unknown): string {
  const reason = cause instanceof Error ? cause.message : ''
  return getLocale() === 'en' ? reason : (/line (\d+) column (\d+)/.exec(reason)?.slice(1).join(':') ?? '…')
}

import { ApiError } from './api.ts'
import { m } from './paraglide/messages.js'
import { getLocale } from './paraglide/runtime.js'

const TEXTS: Record<string, () => string> = {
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
  guest_erased: m.common_error_guest_erased,
  first_lock: m.common_error_first_lock,
  nothing_to_undo: m.common_error_nothing_to_undo,
  already_in_wallet: m.common_error_already_in_wallet,
  too_many_reissues: m.common_error_too_many_reissues,
}

/** The server's English says more about these, such as which field is wrong. */
const DETAILED = new Set([
  'invalid_request',
  'invalid_logo',
  'body_too_large',
  'cannot_listen',
  'kiosk_unreachable',
])

export function codeText(code: string): string | undefined {
  return TEXTS[code]?.()
}

/** The catalogue's words for an error, or else the server's, which name the cause. */
export function errorText(error: unknown): string {
  if (error instanceof ApiError) {
    const text = codeText(error.code)
    if (text && DETAILED.has(error.code))
      return getLocale() === 'en' ? error.message : `${text} (${error.message})`
    return text ?? error.message
  }
  return error instanceof Error ? error.message : String(error)
}

import type { ErrorCode } from '../../../shared/api/errors.ts'
import type { ClaimField } from '../../../shared/issuer/claim-fields.ts'
import { meaningOfField } from '../../../shared/members/holder.ts'
import { ApiError } from '../../ui/api.ts'
import { m } from '../../ui/paraglide/messages.js'
import { getLocale } from '../../ui/paraglide/runtime.js'

export const STATES = {
  valid: { label: m.members_valid, tone: 'success' },
  waiting: { label: m.members_waiting, tone: 'warning' },
  suspended: { label: m.members_suspended, tone: 'warning' },
  revoked: { label: m.members_revoked, tone: 'error' },
  expired: { label: m.members_expired, tone: 'error' },
} as const

export const SKIPS = {
  empty: m.members_skip_empty,
  no_key: m.members_skip_no_key,
  no_name: m.members_skip_no_name,
  twice: m.members_skip_twice,
  rounded: m.members_skip_rounded,
  wrong_kind: m.members_skip_wrong_kind,
  erased: m.members_skip_erased,
}

const MEANINGS = {
  name: m.members_name,
  firstName: m.members_first_name,
  lastName: m.members_last_name,
  email: m.members_email,
  number: m.members_number,
}

const REFUSALS: Partial<Record<ErrorCode, () => string>> = {
  member_exists: m.members_error_exists,
  member_on_hold: m.members_error_on_hold,
  no_status: m.members_irrevocable,
  mail_not_set_up: m.members_error_no_mail,
  no_public_url: m.members_error_unreachable,
}

/** Throws a refusal again, in the page's language. */
export function reworded(error: unknown): never {
  const text = error instanceof ApiError ? REFUSALS[error.code]?.() : undefined
  throw text ? new Error(text) : error
}

export function fieldLabel(field: ClaimField): string {
  const meaning = meaningOfField(field)
  if (meaning) return MEANINGS[meaning]()
  const words = field.path.join(' › ').replaceAll('_', ' ')
  return words.charAt(0).toUpperCase() + words.slice(1)
}

export const valueText = ({ kind, text, on }: ClaimField): string =>
  kind === 'switch' ? (on ? m.members_yes() : m.members_no()) : text
export const nameText = ({ name }: { name: string }): string => name || m.members_nameless()
export const countText = (count: number): string => count.toLocaleString(getLocale())
export const dayText = (at: string): string =>
  new Date(at).toLocaleDateString(getLocale(), { dateStyle: 'medium' })

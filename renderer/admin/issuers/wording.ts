import type { ResolvedIssuer } from '../../../shared/credentials/trust.ts'
import { ApiError } from '../../ui/api.ts'
import { refusalWords, withFacts } from '../../ui/errors.ts'
import { m } from '../../ui/paraglide/messages.js'
import { getLocale } from '../../ui/paraglide/runtime.js'

type FaultKey = Extract<keyof typeof m, `issuers_error_${string}`>

/** The server's English message is shown too, since it names the host, status or field at fault. */
const DETAILED = [
  'unreachable',
  'bad_status',
  'private_address',
  'malformed',
  'wrong_issuer',
  'too_large',
  'not_a_list_file',
]

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const

/** What went wrong, and what to do about it. */
export function faultText({ code, message }: { code: string; message: string }): string {
  const key = `issuers_error_${code}`
  if (!(key in m)) return refusalWords({ code, message })
  const text = m[key as FaultKey]()
  if (!DETAILED.includes(code)) return text
  return getLocale() === 'en' ? `${text} ${m.issuers_detail({ message })}` : withFacts(text, message)
}

/** For a request's `catch`. With no answer at all it is the kiosk that is unreachable, not the issuer. */
export function explained(error: unknown): never {
  const isOurs = error instanceof ApiError && error.status > 0 && `issuers_error_${error.code}` in m
  throw isOurs ? new Error(faultText(error)) : error
}

export function fromNow(at: string, now: number): string {
  const seconds = (Date.parse(at) - now) / 1000
  const [unit, length] = UNITS.find(([, length]) => Math.abs(seconds) >= length) ?? []
  if (!unit || !length) return seconds > 0 ? m.issuers_shortly() : m.issuers_just_now()
  return new Intl.RelativeTimeFormat(getLocale()).format(Math.round(seconds / length), unit)
}

export function dayText(at: string): string {
  return new Date(at).toLocaleDateString(getLocale(), { dateStyle: 'long' })
}

export function datesWarning({ anchor }: ResolvedIssuer, now = Date.now()): string | undefined {
  if (!anchor) return undefined
  const [from, to] = [Date.parse(anchor.validFrom), Date.parse(anchor.validTo)]
  if (now < from) return m.issuers_not_yet_valid({ date: dayText(anchor.validFrom) })
  if (now > to) return m.issuers_expired({ date: dayText(anchor.validTo) })
  return to - now < 30 * 86_400_000 ? m.issuers_expires_soon({ date: dayText(anchor.validTo) }) : undefined
}

export function suggestedName({ anchor, issuer = '' }: ResolvedIssuer): string {
  const part = (name: string): string | undefined =>
    new RegExp(`(?:^|, )${name}=((?:\\\\.|[^,])+)`).exec(anchor?.subject ?? '')?.[1]?.replace(/\\(.)/g, '$1')
  const host = /^(?:https?:\/\/|did:web:)([^/:%]+)/.exec(issuer)?.[1]
  return (part('O') ?? part('CN') ?? host ?? '').slice(0, 100)
}

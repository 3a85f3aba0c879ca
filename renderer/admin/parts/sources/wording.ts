import { DAY, HOUR, MINUTE } from '../../../../shared/base/clock.ts'
import type { Cause, SourceView } from '../../../../shared/sources/sources.ts'
import { refusalWords, withFacts } from '../../../ui/errors.ts'
import { m } from '../../../ui/paraglide/messages.js'
import { getLocale } from '../../../ui/paraglide/runtime.js'

const CAUSES: Record<Cause, () => string> = {
  unreachable: m.sources_cause_unreachable,
  too_slow: m.sources_cause_too_slow,
  certificate: m.sources_cause_certificate,
  address_refused: m.sources_cause_address_refused,
  token_refused: m.sources_cause_token_refused,
  not_found: m.sources_cause_not_found,
  rate_limited: m.sources_cause_rate_limited,
  shop_error: m.sources_cause_shop_error,
  web_page: m.sources_cause_web_page,
  bad_answer: m.sources_cause_bad_answer,
  date_needed: m.sources_cause_date_needed,
  list_refused: m.sources_cause_list_refused,
}
const UNITS = [
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
] as const

export function causeText({ kind, failure }: SourceView): string | undefined {
  if (!failure) return undefined
  const { cause, message } = failure
  if (cause === 'token_refused' && kind === 'url') return m.sources_cause_link_refused()
  if (cause === 'list_refused') return `${CAUSES[cause]()} ${refusalWords({ code: cause, message })}`
  return cause === 'shop_error'
    ? withFacts(CAUSES[cause](), /\d{3}(?=\.$)/.exec(message)?.[0] ?? '')
    : CAUSES[cause]()
}

export function ageText({ syncedAt }: SourceView): string {
  if (!syncedAt) return m.sources_never_read()
  const age = Date.now() - Date.parse(syncedAt)
  const [unit, length] = UNITS.find(([, length]) => age >= length) ?? []
  if (!unit) return m.sources_just_read()
  return m.sources_read({
    ago: new Intl.RelativeTimeFormat(getLocale()).format(-Math.floor(age / length), unit),
  })
}

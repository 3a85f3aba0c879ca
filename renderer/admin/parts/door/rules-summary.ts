import type { OpeningHours, Rules } from '../../../../shared/door/rules.ts'
import { m } from '../../../ui/paraglide/messages.js'
import { getLocale, type Locale } from '../../../ui/paraglide/runtime.js'

export const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7] as const

type Language = { locale: Locale }

const listOf = (items: string[], type: Intl.ListFormatType, { locale }: Language): string =>
  new Intl.ListFormat(locale, { type }).format(items)

function who({ tiers, lists }: Rules, language: Language): string {
  const guests =
    tiers.length === 0
      ? m.rules_say_everyone({}, language)
      : m.rules_say_tiers({ tiers: listOf(tiers, 'disjunction', language) }, language)
  if (lists.length === 0) return guests
  const names = lists.map((name) => m.rules_say_list_name({ name }, language))
  return m.rules_say_on_list({ who: guests, lists: listOf(names, 'disjunction', language) }, language)
}

function howOften({ entries: count, entriesPer }: Rules, language: Language): string {
  if (count === null) return m.rules_say_unlimited({}, language)
  return entriesPer === 'day'
    ? m.rules_say_daily({ count }, language)
    : m.rules_say_times({ count }, language)
}

function period({ opensAt, closesAt }: Rules, language: Language): string | undefined {
  // These are readings of the event's clock, so no zone may shift them.
  const format = new Intl.DateTimeFormat(language.locale, { dateStyle: 'long', timeZone: 'UTC' })
  const moment = (at: string): string =>
    m.rules_say_moment({ date: format.format(new Date(`${at}Z`)), time: at.slice(-5) }, language)
  if (opensAt && closesAt)
    return m.rules_say_between({ from: moment(opensAt), until: moment(closesAt) }, language)
  if (opensAt) return m.rules_say_from({ from: moment(opensAt) }, language)
  return closesAt ? m.rules_say_until({ until: moment(closesAt) }, language) : undefined
}

function span({ days, from, until }: OpeningHours, language: Language): string {
  const names = WEEKDAYS.filter((day) => days.includes(day)).map((day) =>
    m[`rules_say_day_${day}`]({}, language),
  )
  if (names.length % WEEKDAYS.length === 0) return m.rules_say_every_day({ from, until }, language)
  return m.rules_say_days({ days: listOf(names, 'conjunction', language), from, until }, language)
}

/** A door's rules as one sentence: a main clause, then phrases that each stand alone in any language. */
export function summarise(rules: Rules, locale: Locale = getLocale()): string {
  const language = { locale }
  const { area, insideOnly, hours, entries, reentry, waitMinutes, capacity } = rules
  const parts = { who: who(rules, language), often: howOften(rules, language), area }
  const phrases = [
    area ? m.rules_say_admits_to(parts, language) : m.rules_say_admits(parts, language),
    area && insideOnly && m.rules_say_inside_only({}, language),
    period(rules, language),
    listOf(
      hours.map((hours) => span(hours, language)),
      'conjunction',
      language,
    ),
    reentry && entries !== null && m.rules_say_reentry({}, language),
    waitMinutes > 0 && m.rules_say_wait({ count: waitMinutes }, language),
    capacity !== null &&
      m.rules_say_capacity({ count: capacity, number: capacity.toLocaleString(locale) }, language),
  ]
  return `${phrases.filter(Boolean).join(', ')}.`
}

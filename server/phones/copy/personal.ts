import { DAY, toIso } from '../../../shared/base/clock.ts'
import { birthDatesIn } from '../../../shared/door/age.ts'
import { areaKey } from '../../../shared/door/rules.ts'
import { type Fields, fieldsAt } from '../../../shared/passes/fields.ts'
import type { CopiedPass } from '../../../shared/phone/copy.ts'
import type { Shape } from './subject.ts'

/** A phone learns no birthday that is further ahead than this. */
const AGES_AHEAD = 31 * DAY
const ADDRESS = /@[^\s@.]+\.[^\s@]+/
const ADDRESS_END = /@[^\s@]+/g
/** A shorter one is part of a name or a seat by chance. */
const MIN_SECRET_LENGTH = 6
const HIDDEN = '…'
const FILLED_IN = '✓'

/** What lets a guest in, or checks them in: the barcode in each form, and the order's number. */
export type Secrets = (string | undefined)[]

function secretsIn(text: string, secrets: Secrets): string[] {
  return secrets.flatMap((one) => (one && one.length >= MIN_SECRET_LENGTH && text.includes(one) ? one : []))
}

/** A list may have an address or a barcode where the name should be. A nameless ticket is listed under its order. */
export function nameToTell(name: string, secrets: Secrets): string {
  const told = name
    .replace(/^(Ticket \d+) \(.*\)/, '$1')
    .replace(ADDRESS_END, (end) => (ADDRESS.test(end) ? `@${HIDDEN}` : end))
  if (secrets.includes(told)) return HIDDEN
  return secretsIn(told, secrets).reduce((text, secret) => text.replaceAll(secret, HIDDEN), told)
}

function unlessEmpty(entries: [string, string][]): Fields | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

/** The fields that verdicts show, without those that hold an address or a secret. */
export function fieldsToShow(
  labels: string[],
  pass: { fields: Fields; barcode?: string },
  secrets: Secrets,
): Fields | undefined {
  const shownFields = Object.fromEntries(labels.map((label) => [label, ['verdict'] as const]))
  return unlessEmpty(
    Object.entries(fieldsAt({ shownFields }, pass, 'verdict')).filter(
      ([, text]) => !ADDRESS.test(text) && secretsIn(text, secrets).length === 0,
    ),
  )
}

function fieldNamed(fields: Fields, label: string): string | undefined {
  return Object.entries(fields).find(([own]) => areaKey(own) === areaKey(label))?.[1]
}

/** A field is told as the value that a step asks for, or only as filled in. */
export function fieldsForSteps({ stepFields }: Shape, fields: Fields): Fields | undefined {
  const told = new Map<string, [string, string]>()
  for (const { label, value } of stepFields) {
    const [key, text] = [areaKey(label), fieldNamed(fields, label)]
    if (!text) continue
    if (value === undefined) told.set(key, told.get(key) ?? [label, FILLED_IN])
    else if (areaKey(text) === areaKey(value)) told.set(key, [label, value])
  }
  return unlessEmpty([...told.values()])
}

/** What the age rule says in the weeks from `firstDay` on. */
export function ofAge({ age }: Shape, fields: Fields, firstDay: string): CopiedPass['ofAge'] {
  if (!age) return undefined
  const birthdays = birthDatesIn(fieldNamed(fields, age.label) ?? '', firstDay)
    .map((born) => `${Number(born.slice(0, 4)) + age.minimum}${born.slice(4)}`)
    .sort()
  const [maybe, surely] = [birthdays[0], birthdays.at(-1)]
  if (!maybe || !surely) return undefined
  if (surely <= firstDay) return true
  const lastDay = toIso(Date.parse(firstDay) + AGES_AHEAD).slice(0, 10)
  if (maybe > lastDay) return false
  return [maybe < firstDay ? firstDay : maybe, surely > lastDay ? '9999-12-31' : surely]
}

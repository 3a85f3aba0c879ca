import { FIELDS, type Source } from '../../../shared/guest-lists/formats.ts'
import type { Mapping } from '../../../shared/guest-lists/imports.ts'
import type { Warnings } from '../warnings.ts'
import { chooseCode } from './choose-code.ts'
import { chooseAddresses, chooseNames } from './choose-people.ts'
import { chooseStatuses } from './choose-statuses.ts'
import { distinctShare, holdsCodes, isCount, isDate, isName, isTierWord, mostly } from './content.ts'
import { columnsOf, type Sample } from './sample.ts'

function chooseTier(free: Sample[]): number[] {
  const words = free.filter(
    ({ values }) => mostly(values, (value) => /\p{L}/u.test(value)) && !holdsCodes(values),
  )
  const isFew = ({ values }: Sample): boolean => values.length < 10 || distinctShare(values) <= 0.5
  const tier =
    words.find(({ hint, values }) => hint === 'tier' && !mostly(values, (value) => /^https?:/.test(value))) ??
    words.find(
      (sample) =>
        !sample.hint && isFew(sample) && mostly(sample.values, (value) => isName(value) && isTierWord(value)),
    )
  return tier ? [tier.column] : []
}

function chooseCounts(mapping: Mapping, free: Sample[]): void {
  const counts = free.filter(({ values }) => mostly(values, isCount))
  const quantity = counts.find(({ hint }) => hint === 'quantity')
  const companions = counts.find(({ hint }) => hint === 'companions')
  if (companions && mapping.companions.length === 0) mapping.companions = [companions.column]
  if (!quantity || mapping.companions.length > 0) return
  // "Guests" that can be none are those whom someone brings.
  const isBrought = /guests/i.test(quantity.header) && quantity.values.includes('0')
  mapping[isBrought ? 'companions' : 'quantity'] = [quantity.column]
}

/**
 * Completes what the known headers have mapped, by the stems of the other headers and by what the columns hold.
 * Returns the columns that only may say who is not coming.
 */
export function mapByContent(
  mapping: Mapping,
  samples: Sample[],
  { source, choosesCode }: { source?: Source; choosesCode: boolean },
  warnings: Warnings,
): number[] {
  const free = (): Sample[] => {
    const taken = new Set(FIELDS.flatMap((field) => mapping[field]))
    return samples.filter(({ column }) => !taken.has(column))
  }
  const before = free()

  chooseAddresses(mapping, free())
  chooseNames(mapping, samples, free())
  if (mapping.order.length === 0) {
    const isReference = (value: string): boolean => /^\S*\d\S*$|^[A-Z-]{5,}$/.test(value) && !isDate(value)
    mapping.order = columnsOf(
      free().filter(({ hint, values }) => hint === 'order' && mostly(values, isReference)),
    ).slice(0, 1)
  }
  if (choosesCode) {
    // "Ticket" can head tiers or codes.
    const code = chooseCode(
      [...free(), ...samples.filter(({ column }) => mapping.tier.includes(column))],
      source,
      warnings,
    )
    mapping.barcode = code === undefined ? [] : [code]
    mapping.tier = mapping.tier.filter((column) => column !== code)
  }
  chooseCounts(mapping, free())

  const { sure, doubtful } = chooseStatuses(
    free(),
    samples.filter(({ column }) => mapping.status.includes(column)),
  )
  // A known shop's further columns are its organiser's questions, which may have any title.
  const isSettled = source !== undefined && (mapping.status.length > 0 || source === 'tito')
  if (!isSettled) mapping.status.push(...sure)
  if (mapping.tier.length === 0) mapping.tier = chooseTier(free())

  const left = free()
  for (const sample of before) {
    const { column, header, hint } = sample
    if (
      !hint &&
      !left.includes(sample) &&
      !mapping.barcode.includes(column) &&
      !mapping.email.includes(column)
    )
      warnings.add('read_by_content', { detail: header || String(column + 1) })
  }
  return isSettled ? [...sure, ...doubtful] : doubtful
}

import type { Mapping } from '../../../shared/guest-lists/imports.ts'
import { isAddress } from './cells.ts'
import { areHardToGuess, distinctShare, holdsCodes, isName, isTierWord, mostly } from './content.ts'
import { emptyMapping } from './headers.ts'
import { columnsOf, type Sample } from './sample.ts'
import { isYesOrNo, statusReader } from './status.ts'

/** Guesses from the first rows what each column holds, for a list without a known header. */
export function guessMapping(samples: Sample[]): Mapping {
  const mapping = emptyMapping()
  const read = statusReader('status')
  const isStatus = (value: string): boolean =>
    value.length > 3 && !isYesOrNo(value) && read(value).standing !== 'unknown'
  const texts: Sample[] = []
  const codes: Sample[] = []
  for (const sample of samples) {
    const { column, values } = sample
    if (mostly(values, isAddress)) mapping.email.push(column)
    else if (holdsCodes(values) || areHardToGuess(values)) codes.push(sample)
    else if (samples.length > 1 && mostly(values, isStatus)) mapping.status.push(column)
    else if (mostly(values, isName) && !(samples.length > 1 && mostly(values, isYesOrNo))) texts.push(sample)
  }
  mapping.email.splice(1)
  const secrets = codes.filter(({ values }) => areHardToGuess(values))
  mapping.barcode = columnsOf([...secrets, ...codes]).slice(0, 1)

  const isTier = ({ values }: Sample): boolean => mostly(values, isTierWord) || distinctShare(values) <= 0.5
  const people = texts.filter((text) => !isTier(text))
  const first = people[0] ?? texts[0]
  if (!first) return mapping
  const second = people.find((text) => text.column === first.column + 1)
  const isSplit = second && mostly(first.values, (value) => !value.includes(' '))
  if (isSplit) [mapping.firstName, mapping.lastName] = [[first.column], [second.column]]
  else mapping.name = [first.column]
  mapping.tier = columnsOf(texts.filter((text) => text !== first && isTier(text))).slice(0, 1)
  return mapping
}

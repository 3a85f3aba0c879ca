import type { Mapping } from '../../../shared/guest-lists/imports.ts'
import { isAddress, splitAddress } from './cells.ts'
import { distinctShare, isName, isTierWord, mostly } from './content.ts'
import { headerKey } from './headers.ts'
import { type Hint, isOfBuyer, isOfHolder } from './hints.ts'
import { columnsOf, type Sample } from './sample.ts'
import { isYesOrNo, soundsExcluded } from './status.ts'
import { PLAIN_NAME } from './vocabulary.ts'

export function hasNames({ name, firstName, lastName }: Mapping): boolean {
  return name.length + firstName.length + lastName.length > 0
}

const isOneWord = (value: string): boolean => !value.includes(' ')
const holdsAddresses = ({ values }: Sample): boolean =>
  mostly(values, (value) => isAddress(value) || !!splitAddress(value))

/** The holder's address comes first, and the buyer's stands in for it. */
export function chooseAddresses(mapping: Mapping, free: Sample[]): void {
  const found = free.filter(
    (sample) =>
      (sample.hint === 'email' && sample.values.length === 0 && isOfHolder(sample.header)) ||
      (sample.hint !== 'other' && sample.hint !== 'note' && holdsAddresses(sample)),
  )
  const buyers = found.filter(({ header }) => isOfBuyer(header))
  const holders = found.filter((sample) => !buyers.includes(sample) && isOfHolder(sample.header))
  const others = found
    .filter((sample) => !buyers.includes(sample))
    .sort((a, b) => Number(b.hint === 'email') - Number(a.hint === 'email'))
  const own = mapping.email.length > 0 ? mapping.email : columnsOf(others.slice(0, 1))
  mapping.email = [...new Set([...columnsOf(holders.slice(0, 1)), ...own, ...columnsOf(buyers.slice(0, 1))])]
}

/** Where no header tells, names are capitalised words that seldom repeat: two in a column, or in two columns side by side. */
function guessNames(mapping: Mapping, free: Sample[]): void {
  const isProper = (value: string): boolean =>
    isName(value) &&
    /^[\p{Lu}\p{Lo}]\D+$/u.test(value) &&
    !isTierWord(value) &&
    !isYesOrNo(value) &&
    !soundsExcluded(value)
  const names = free.filter(
    ({ hint, values }) => !hint && mostly(values, isProper) && distinctShare(values) > 0.5,
  )
  const whole = names.find(({ values }) => !mostly(values, isOneWord))
  const first = names.find(({ column }) => names.some((next) => next.column === column + 1))
  if (whole) mapping.name = [whole.column]
  else if (first) [mapping.firstName, mapping.lastName] = [[first.column], [first.column + 1]]
}

/** Finds the columns of the holder's name and the buyer's. */
export function chooseNames(mapping: Mapping, all: Sample[], free: Sample[]): void {
  const hinted = (wanted: Hint): Sample[] =>
    free
      .filter(
        ({ hint, values }) =>
          hint === wanted &&
          (values.length === 0 ||
            mostly(
              values,
              (value) => /\p{L}/u.test(value) && !isAddress(value) && !/^(yes|no)$/i.test(value),
            )),
      )
      .sort((a, b) => Number(isOfHolder(b.header)) - Number(isOfHolder(a.header)))
  const best = (wanted: Hint): number[] => columnsOf(hinted(wanted).slice(0, 1))

  const buyers = hinted('buyer').filter(
    ({ values }) => values.length > 0 && !mostly(values, (value) => /^\S*\d\S*$/.test(value)),
  )
  const whole = buyers.find(({ values }) => !mostly(values, isOneWord))
  mapping.buyer = whole ? [whole.column] : columnsOf(buyers.slice(0, 2))

  let known = all[mapping.name[0] ?? -1]
  const hasOthers = hinted('name').length + hinted('lastName').length > 0
  // A web shop's "Name" is that of the order, such as #2041.
  if (
    known &&
    (mostly(known.values, (value) => /^#\S*\d|^\d+$/.test(value)) ||
      (buyers.length > 0 && mostly(known.values, (value) => /^\S*\d{3}\S*$/.test(value))))
  ) {
    if (mapping.order.length === 0) mapping.order = [known.column]
    known = undefined
  } else if (known && hasOthers && isOfBuyer(known.header)) {
    mapping.buyer = [known.column]
    known = undefined
  }
  if (!known) mapping.name = mapping.firstName.length > 0 && mapping.lastName.length > 0 ? [] : best('name')

  const name = all[mapping.name[0] ?? -1]
  const mayBeHalf =
    !name ||
    ((!known || PLAIN_NAME.includes(headerKey(name.header))) && (mostly(name.values, isOneWord) || !known))
  if (mayBeHalf) {
    for (const half of ['firstName', 'lastName'] as const)
      if (mapping[half].length === 0) mapping[half] = best(half)
    const [hasFirst, hasLast] = [mapping.firstName.length > 0, mapping.lastName.length > 0]
    const other = all[mapping.firstName[0] ?? mapping.lastName[0] ?? -1]
    const isWhole =
      name &&
      other &&
      mostly(other.values, (half) => name.values.some((value) => value !== half && value.includes(half)))
    if (name && hasFirst !== hasLast && !isWhole)
      mapping[hasFirst ? 'lastName' : 'firstName'] = mapping.name.splice(0)
  }
  if (!hasNames(mapping) && mapping.buyer.length === 0) guessNames(mapping, free)
}

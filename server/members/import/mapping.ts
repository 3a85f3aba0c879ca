import type { Layout } from '../../../shared/guest-lists/imports.ts'
import { type ClaimField, labelOf } from '../../../shared/issuer/claim-fields.ts'
import { type Meaning, meaningOf, meaningOfField, plainName } from '../../../shared/members/holder.ts'
import type { MemberMapping } from '../../../shared/members/members.ts'
import { ApiError } from '../../base/errors.ts'
import { refusal } from '../../guest-lists/refusals.ts'

/** The columns, from 0, that hold what a claim means. The guest list's reader has found the people. */
function columnsMeaning({ mapping, columns }: Layout, meaning: Meaning | undefined): number[] {
  if (!meaning) return []
  if (meaning === 'number') {
    const headed = columns.findIndex(({ header }) => meaningOf(header) === 'number')
    const column =
      headed >= 0 ? headed : columns.findIndex(({ header }) => /^(no|nr|id)$/.test(plainName(header)))
    return column >= 0 ? [column] : []
  }
  const isInParts = meaning === 'name' && mapping.name.length === 0
  return isInParts ? [...mapping.firstName, ...mapping.lastName] : mapping[meaning]
}

export function guessMapping(layout: Layout, fields: ClaimField[]): MemberMapping {
  const sources = fields.map((field): [string, number[] | 'sample'] => {
    const meaning = meaningOfField(field)
    const names = [labelOf(field), field.path.at(-1) ?? ''].map(plainName)
    const same = layout.columns.findIndex(({ header }) => header && names.includes(plainName(header)))
    const meant = columnsMeaning(layout, meaning)
    const columns = meant.length === 0 && same >= 0 ? [same] : meant
    // A sample's name or number is one made-up person's.
    const isForAll = columns.length === 0 && !meaning && field.text !== ''
    return [labelOf(field), isForAll ? 'sample' : columns.map((column) => column + 1)]
  })
  const number = fields.find((field, at) => meaningOfField(field) === 'number' && sources[at]?.[1].length)
  const [email] = layout.mapping.email
  return {
    claims: Object.fromEntries(sources),
    email: email === undefined ? undefined : email + 1,
    matchBy: number && labelOf(number),
  }
}

export function checkMapping(
  { claims, email, matchBy }: MemberMapping,
  width: number,
  fields: ClaimField[],
): void {
  const labels = fields.map(labelOf)
  const stray = [...Object.keys(claims), matchBy].find(
    (label) => label !== undefined && !labels.includes(label),
  )
  if (stray !== undefined)
    throw new ApiError(400, 'invalid_request', `mapping: the card has no claim "${stray}".`)
  const beyond = [...Object.values(claims).flat(), email].find(
    (one) => typeof one === 'number' && one > width,
  )
  if (beyond) throw refusal('unknown_column', beyond)
}

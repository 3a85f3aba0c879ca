import type { JsonObject } from '../base/json.ts'
import { type ClaimField, fieldsOf } from '../issuer/claim-fields.ts'
import { wordsOf } from '../search/words.ts'

const MAX_LENGTH = 254
const MEMBER = '(member(ship)?|card|mitglieds?|membre|adherent|socio)'
const NUMBER = '(number|no|nr|num|id|nummer|numero|n)'

/** What a claim or a column is about, by its name. */
const MEANINGS = {
  name: /^(name|fullname|(member|holder)name|nomcomplet|nombrecompleto)$/,
  firstName: /^(givenname|firstname|vorname|prenom|nombre)$/,
  lastName: /^(familyname|lastname|surname|nachname|nom|apellidos?)$/,
  email: /^e?mail(address)?$/,
  number: new RegExp(`^(${MEMBER}${NUMBER}|${NUMBER}(de?)?${MEMBER}|number|nummer|numero)$`),
}
export type Meaning = keyof typeof MEANINGS

export const plainName = (text: string): string => wordsOf(text).join('')

export function meaningOf(name = ''): Meaning | undefined {
  const plain = plainName(name)
  return (Object.keys(MEANINGS) as Meaning[]).find((meaning) => MEANINGS[meaning].test(plain))
}

/** A `name` or `number` inside another claim is a club's or a street's, unless that claim is the member. */
export function meaningOfField({ path }: Pick<ClaimField, 'path'>): Meaning | undefined {
  const isOwn = path.length === 1 || /^(member|holder|person)$|\./i.test(path[0] ?? '')
  return isOwn ? meaningOf(path.at(-1)) : undefined
}

export interface CardHolder {
  name: string
  email?: string
  number?: string
}

/** Whom a card's claims speak of. */
export function holderIn(claims: JsonObject): CardHolder {
  const said: Partial<Record<Meaning, string>> = {}
  for (const field of fieldsOf(claims)) {
    const meaning = field.kind === 'text' || field.kind === 'number' ? meaningOfField(field) : undefined
    const text = field.text.trim().slice(0, MAX_LENGTH)
    if (meaning && text) said[meaning] ??= text
  }
  const { name = [said.firstName, said.lastName].filter(Boolean).join(' '), email, number } = said
  return { name, email, number }
}

/** A member number such as A-17 is text, although the design's sample was a number. */
export function filledWith(field: ClaimField, text: string): ClaimField {
  const isCode = meaningOfField(field) === 'number' && !/^\d+$/.test(text)
  return { ...field, text, kind: isCode ? 'text' : field.kind }
}

import type { Mapping } from '../../../shared/guest-lists/imports.ts'
import type { Row } from '../file/table.ts'
import { isAddress, oneLine, splitAddress } from './cells.ts'
import { emptyMapping } from './headers.ts'
import { statusReader } from './status.ts'

const TIER_WORD =
  /\b(vip|standard|general|regular|normal|early|student|staff|crew|press|backstage|premium|guest|ga|speaker)\b/i

export function valuesOf(rows: Row[], column: number): string[] {
  return rows.map(({ cells }) => oneLine(cells[column])).filter(Boolean)
}

function mostly(values: string[], test: (value: string) => boolean): boolean {
  return values.filter(test).length > values.length / 2
}

export function holdsCodes(values: string[]): boolean {
  const isCode = (value: string): boolean =>
    /^https?:\/\/\S+$|^(?=.*\d)\w[\w=/-]{4,}$|^\d[.,]\d+E\+\d+$/.test(value)
  const isDate = (value: string): boolean => /^\d{1,4}[/-]\d\d?[/-]\d{1,4}$/.test(value)
  return (
    mostly(values, (value) => isCode(value) && !isDate(value)) && new Set(values).size > values.length * 0.9
  )
}

function isName(value: string): boolean {
  const text = splitAddress(value)?.name ?? value
  return text.length <= 100 && /^[\p{L}"'][^@=/;|{}<>]*$/u.test(text) && !/^\S*\d\S*$/.test(text)
}

/** Guesses from the first rows what each column holds, for a list without a known header. */
export function guessMapping(rows: Row[]): Mapping {
  const mapping = emptyMapping()
  const standingOf = statusReader('status')
  const isStatus = (value: string): boolean => value.length > 4 && standingOf(value) !== 'unknown'
  const texts: { column: number; values: string[] }[] = []
  for (let column = 0; rows.some(({ cells }) => column < cells.length); column++) {
    const values = valuesOf(rows, column)
    if (mostly(values, isAddress)) mapping.email.push(column)
    else if (holdsCodes(values)) mapping.barcode.push(column)
    else if (texts.length > 0 && mostly(values, isStatus)) mapping.status.push(column)
    else if (mostly(values, isName)) texts.push({ column, values })
  }
  mapping.email.splice(1)
  mapping.barcode.splice(1)

  const isTier = ({ values }: { values: string[] }): boolean =>
    mostly(values, (value) => TIER_WORD.test(value)) || new Set(values).size <= values.length / 2
  const first = texts.find((text) => !isTier(text)) ?? texts[0]
  if (!first) return mapping
  const second = texts.find((text) => text.column === first.column + 1 && !isTier(text))
  const isSplit = second && mostly(first.values, (value) => !value.includes(' '))
  if (isSplit) [mapping.firstName, mapping.lastName] = [[first.column], [second.column]]
  else mapping.name = [first.column]
  const rest = texts.filter((text) => text !== first && !(isSplit && text === second))
  const tier = rest.find(isTier)
  if (tier) mapping.tier = [tier.column]
  return mapping
}

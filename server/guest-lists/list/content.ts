import type { Row } from '../file/table.ts'
import { oneLine, splitAddress } from './cells.ts'
import { stems, wordsIn } from './stems.ts'

const TIER_WORD =
  stems(`<(vip|general$|general admission|regular|normal|early|staff|crew|press|backstage|premium|guest|ga|speaker|adult|child|senior$)>,
  <standa+rd, <student, <ordinari, <ermässigt, <erwachsen, <réduit, <plein tarif, <reducid, <ridotto, <intero>, <normalny, <ulgowy,
  <vuxen, <voksen, <aikuinen, <regulier, <concession`)
const DATE = /^\d{1,4}[/.-]\d\d?[/.-]\d{1,4}($|[ T,])/
const PHONE = /^(\+|00)[1-9][\d ()./-]{7,17}$|^\(?0[1-9]\d{7,9}$|^\(?\d{2,4}\)?[ ./-]\d[\d ./-]{4,10}\d$/
/** Ten digits that do not count up are as hard to guess as six letters. */
const MIN_SECRET_DIGITS = 10

export function valuesOf(rows: Row[], column: number): string[] {
  return rows.map(({ cells }) => oneLine(cells[column])).filter(Boolean)
}

export function mostly(values: string[], test: (value: string) => boolean): boolean {
  return values.filter(test).length > values.length / 2
}

export function distinctShare(values: string[]): number {
  return new Set(values).size / Math.max(values.length, 1)
}

export const isDate = (value: string): boolean => DATE.test(value)
export const isPhone = (value: string): boolean => PHONE.test(value)
export const isTierWord = (value: string): boolean => TIER_WORD.test(wordsIn(value))
export const isCount = (value: string): boolean => /^\+?\d{1,3}([.,]0+)?$/.test(value.normalize('NFKC'))

export function isName(value: string): boolean {
  const text = splitAddress(value)?.name ?? value
  return text.length <= 100 && /^[\p{L}"'][^@=/;|{}<>]*$/u.test(text) && !/^\S*\d\S*$/.test(text)
}

/** Whether each row has a token of its own, which is neither a date nor a phone number. */
export function holdsCodes(values: string[]): boolean {
  const isCode = (value: string): boolean =>
    /^https?:\/\/\S+$|^(?=.*\d)\w[\w=/-]{4,}$|^\d[.,]\d+E\+\d+$/.test(value)
  return (
    mostly(values, (value) => isCode(value) && !isDate(value) && !isPhone(value)) &&
    distinctShare(values) > 0.9
  )
}

function isRandomText(value: string): boolean {
  if (/^\{.*\d.*\}$/.test(value)) return true
  if (/[\s@]/.test(value) || isDate(value)) return false
  // Letters and digits take turns in a random token, but not in "INV20270001" or "guest12".
  const token = value.replace(/^https?:\/\/[^/]*/, '').replaceAll('-', '')
  const turns = token.match(/\d(?=[a-z])|[a-z](?=\d)/gi)?.length ?? 0
  // A token of letters alone has few vowels, or changes case more often than a word does.
  const isNoWord = /^([a-z]{10,}|[A-Z]{10,})$/.test(token)
    ? token.replace(/[^aeiouy]/gi, '').length < token.length / 4
    : !value.includes('/') && (token.match(/[a-z][A-Z]/g)?.length ?? 0) >= 3
  // Filler such as "xxxxxxxxxx" has no vowels either.
  if (new Set(token).size < 4) return false
  return token.length >= 8 && (turns >= 2 || isNoWord || /^[\da-f]{32}$/i.test(token))
}

function areRandomNumbers(values: string[]): boolean {
  if (!values.every((value) => /^\d+$/.test(value) && value.length >= MIN_SECRET_DIGITS)) return false
  const sorted = values.map(BigInt).sort((a, b) => (a < b ? -1 : 1))
  const near = sorted.filter((number, at) => at > 0 && number - (sorted[at - 1] ?? 0n) < 1000n)
  return near.length < values.length / 4 && !mostly(values, isPhone)
}

/** Whether the values are unique, and knowing one does not give away the next. */
export function areHardToGuess(values: string[]): boolean {
  if (distinctShare(values) < 0.75) return false
  // By chance, some random tokens hold no digit.
  const isToken = (value: string): boolean => /^\S{8,}$|^\{/.test(value)
  const random = values.filter(isRandomText).length
  return (mostly(values, isToken) && random >= values.length * 0.4) || areRandomNumbers(values)
}

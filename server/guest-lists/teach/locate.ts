import { type Part, type Place, positionsOf, type Wrapping } from '../../../shared/codes/wrapping.ts'
import { looksRandom, SECRET_LENGTH } from './guessing.ts'

export interface Sought {
  value: string
  isSecret: boolean
  /** The row's other cells, which differ from ticket to ticket. */
  varying?: string[]
}

const LAST_WORD = /[\p{L}\p{N}]*$/u
const FIRST_WORD = /^[\p{L}\p{N}]*/u

/** 12 is not in 4123, nor in the middle of a signature, but it is in `T0012`. */
function standsAlone(head: string, tail: string): boolean {
  const [before = '', after = ''] = [LAST_WORD.exec(head)?.[0], FIRST_WORD.exec(tail)?.[0]]
  return /^\p{L}{0,8}0*$/u.test(before) && /^\p{L}{0,2}$/u.test(after) && !(before && after)
}

/** A secret proves itself, so only the marks beside it are kept. A link may then change with the event. */
function placeOfSecret(part: Part, head: string, value: string, tail: string): Place {
  const [before, after] = [head.slice(-1), tail.slice(0, 1)].map((mark) => mark.replace(/[\p{L}\p{N}]/u, ''))
  const isGlued = (head && !before) || (tail && !after)
  const length = isGlued ? value.length : undefined
  return { part, before: before ?? '', after: after ?? '', moreBefore: !!head, moreAfter: !!tail, length }
}

/** A number could be any other number in the text, so all that stays the same before it is kept. */
function placeOfNumber(part: Part, head: string, tail: string, varying: string[]): Place {
  const words = [...head.matchAll(/[\w+=]+/g)].filter(([word]) => looksRandom(word))
  const ends = [
    ...words.map(({ 0: word, index }) => index + word.length),
    ...varying.map((cell) => (head.includes(cell) ? head.lastIndexOf(cell) + cell.length : 0)),
  ]
  const from = Math.max(0, ...ends)
  const after = /^\p{L}*.?/su.exec(tail)?.[0] ?? ''
  const before = head.slice(from).replace(/0+$/, '')
  const padded = head.endsWith('0') || undefined
  return { part, before, after, moreBefore: from > 0, moreAfter: after !== tail, padded }
}

/** Where a scanned text holds a value. A part that is the value and no more comes first. */
export function locate(
  parts: [Part, string][],
  { value, isSecret, varying = [] }: Sought,
): Place | undefined {
  const whole = parts.filter(([, text]) => text === value)
  for (const [part, text] of [...whole, ...parts]) {
    for (const at of positionsOf(value, text).reverse()) {
      const [head, tail] = [text.slice(0, at), text.slice(at + value.length)]
      if (isSecret) return placeOfSecret(part, head, value, tail)
      if (standsAlone(head, tail)) return placeOfNumber(part, head, tail, varying)
    }
  }
  return undefined
}

/** Under a loose rule, a short barcode of some other guest must not be found in a link by chance. */
export function wrappingOf(place: Place, { value, isSecret }: Sought): Wrapping {
  return { places: [place], minLength: isSecret ? Math.min(SECRET_LENGTH, value.length) : 1 }
}

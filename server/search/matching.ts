import { nameWords, queryWords, UNSPACED_SCRIPT, wordsOf } from '../passes/search-text.ts'
import { nearnessTo, type Word } from './near.ts'

const MAX_TERMS = 6
const MIN_PART = 3
const MIN_ACROSS_WORDS = 6
/** What a typed word earns. A near spelling earns from 1 to `NEAR`. */
const SCORES = { word: 12, detail: 10, start: 9, detailStart: 8, part: 7, code: 6, detailPart: 5 }
const NEAR = 4
/** Any guest who matches each word as it was typed comes before all who do not. */
const EXACT = 1000
const WHOLE_CODE = 2000

/** A word of a name. All guests with that word share it, so a search judges it once. */
export interface NameWord extends Word {
  judgedFor?: object
  score: number
}

/** What a guest is found by. In `details` and `code`, each word stands between spaces. */
export interface Entry {
  id: string
  words: NameWord[]
  /** The name's words run together. */
  name: string
  details: string
  code: string
}

export interface Searchable {
  id: string
  name: string
  barcode?: string
  /** The e-mail address, the order and the fields that can be searched. */
  details: string[]
}

const spaced = (words: string[]): string => (words.length > 0 ? ['', ...words, ''].join(' ') : '')

export function entryOf(
  { id, name, barcode = '', details }: Searchable,
  share: (word: string) => NameWord,
): Entry {
  const text = details.join(' ')
  const detailWords = /['’]/.test(text) ? [...wordsOf(text), ...queryWords(text)] : wordsOf(text)
  return {
    id,
    words: nameWords(name).map(share),
    name: wordsOf(name).join(''),
    details: spaced(detailWords),
    code: spaced(wordsOf(barcode.slice(-200))),
  }
}

function termScorer(term: string): (entry: Entry) => number {
  const isUnspaced = UNSPACED_SCRIPT.test(term)
  const findsParts = isUnspaced || term.length >= MIN_PART
  const [start, end, whole] = [` ${term}`, `${term} `, ` ${term} `]
  const nearness = nearnessTo(term)

  const scoreWord = (word: Word): number => {
    const at = word.text.indexOf(term)
    if (at === 0) return word.text === term ? SCORES.word : SCORES.start
    return at > 0 && findsParts ? SCORES.part : nearness(word)
  }
  const scoreDetails = (details: string): number => {
    if (!details.includes(term)) return 0
    if (details.includes(start)) return details.includes(whole) ? SCORES.detail : SCORES.detailStart
    return findsParts ? SCORES.detailPart : 0
  }
  const isInCode = (code: string): boolean =>
    code.includes(term) && (isUnspaced || code.includes(start) || (findsParts && code.endsWith(end)))

  return ({ words, name, details, code }) => {
    let best = 0
    for (const word of words) {
      if (word.judgedFor !== scoreWord) {
        word.judgedFor = scoreWord
        word.score = scoreWord(word)
      }
      best = Math.max(best, word.score)
    }
    if (best >= SCORES.start) return best
    best = Math.max(best, scoreDetails(details))
    if (best >= SCORES.part) return best
    if (term.length >= MIN_ACROSS_WORDS && name.includes(term)) return SCORES.part
    return isInCode(code) ? SCORES.code : best
  }
}

/** Gives a function that scores a guest for the query. A guest who does not match gets 0. */
export function scorerOf(query: string): (entry: Entry) => number {
  const words = queryWords(query)
  if (words.length === 0) return () => 0
  const wholeCode = spaced(wordsOf(query))
  const scorers = words
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_TERMS)
    .map((term) => termScorer(term))
  return (entry) => {
    if (entry.code === wholeCode) return WHOLE_CODE
    let total = 0
    let bonus = EXACT
    for (const scorer of scorers) {
      const score = scorer(entry)
      if (score === 0) return 0
      if (score <= NEAR) bonus = 0
      total += score
    }
    return total + bonus
  }
}

export function isNear(score: number): boolean {
  return score < EXACT
}

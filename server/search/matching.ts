import { nameWords, queryWords, UNSPACED_SCRIPT, wordsOf } from '../../shared/search/words.ts'
import { nearnessTo, type Word, wordOf } from './near.ts'

const APOSTROPHE = /['’]/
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

/** What a guest is found by. */
export interface Entry {
  id: string
  words: NameWord[]
  /** The name's words run together. */
  name: string
  /** The details' words and then the barcode's, each between spaces. One text is quicker to scan than two. */
  text: string
  codeAt: number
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
  const given = details.join(' ')
  const folded = spaced(APOSTROPHE.test(given) ? [...wordsOf(given), ...queryWords(given)] : wordsOf(given))
  const words = nameWords(name)
  return {
    id,
    words: words.filter((word, at) => words.indexOf(word) === at).map(share),
    name: wordsOf(name).join(''),
    text: [folded, spaced(wordsOf(barcode.slice(-200)))].join(''),
    codeAt: folded.length,
  }
}

function termScorer(term: string): (entry: Entry) => number {
  const isUnspaced = UNSPACED_SCRIPT.test(term)
  const findsParts = isUnspaced || term.length >= MIN_PART
  const typed = wordOf(term)
  const nearness = nearnessTo(typed)

  const scoreWord = (word: Word): number => {
    const at = typed.letters & ~word.letters ? -1 : word.text.indexOf(term)
    if (at === 0) return word.text.length === term.length ? SCORES.word : SCORES.start
    return at > 0 && findsParts ? SCORES.part : nearness(word)
  }
  const sought = findsParts ? term : ` ${term}`
  const scoreText = ({ text, codeAt }: Entry): number => {
    let best = 0
    for (let found = text.indexOf(sought); found >= 0; found = text.indexOf(sought, found + 1)) {
      const end = found + sought.length
      const starts = text[end - term.length - 1] === ' '
      if (found >= codeAt) {
        if (starts || isUnspaced || end === text.length - 1) return Math.max(best, SCORES.code)
      } else if (starts && text[end] === ' ') return SCORES.detail
      else best = Math.max(best, starts ? SCORES.detailStart : SCORES.detailPart)
    }
    return best
  }

  return (entry) => {
    let best = 0
    let letters = 0
    for (const word of entry.words) {
      if (word.judgedFor !== scoreWord) {
        word.judgedFor = scoreWord
        word.score = scoreWord(word)
      }
      best = Math.max(best, word.score)
      letters |= word.letters
    }
    if (best >= SCORES.start) return best
    const mayRunOn = best < SCORES.part && term.length >= MIN_ACROSS_WORDS && !(typed.letters & ~letters)
    return Math.max(mayRunOn && entry.name.includes(term) ? SCORES.part : best, scoreText(entry))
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
    let total = 0
    let bonus = EXACT
    for (const scorer of scorers) {
      const score = scorer(entry)
      if (score === 0) return 0
      if (score <= NEAR) bonus = 0
      total += score
    }
    const { text, codeAt } = entry
    return text.length - codeAt === wholeCode.length && text.endsWith(wholeCode) ? WHOLE_CODE : total + bonus
  }
}

export function isNear(score: number): boolean {
  return score < EXACT
}

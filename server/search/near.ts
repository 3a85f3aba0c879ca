import { doubleMetaphone } from 'double-metaphone'
import { isWithin } from '../base/typos.ts'

const LETTERS = /^\p{L}+$/u
const LATIN = /^[a-z]+$/
const MIN_HEARD = 3
const MIN_MISTYPED = 4
const MIN_UNFINISHED = 6
const MIN_MISTYPED_TWICE = 8
/** Double Metaphone is coarse: "Anna" sounds like "John". So a name that is heard may differ in this share at most. */
const MAX_DIFFERENCE = 0.6

/** A folded word, with what makes it quick to compare. */
export interface Word {
  text: string
  /** One bit for each letter. Letters of other scripts share bits. */
  letters: number
  /** Double Metaphone's two keys, as numbers. A key of one letter is 0, since too many names share it. */
  sound: number
  otherSound: number
}

function numberOf(key: string): number {
  let number = 0
  for (let at = 0; at < key.length; at++) number = (number * 43 + key.charCodeAt(at)) & 0x3fffffff
  return key.length < 2 ? 0 : number
}

export function wordOf(text: string): Word {
  let letters = 0
  for (let at = 0; at < text.length; at++) letters |= 1 << (text.charCodeAt(at) % 30)
  const [sound, otherSound] = text.length >= MIN_HEARD && LATIN.test(text) ? doubleMetaphone(text) : ['', '']
  return { text, letters, sound: numberOf(sound), otherSound: numberOf(otherSound) || numberOf(sound) }
}

/** The cost of `isWithin` triples with each typo. */
const MAX_HEARD_TYPOS = 5

function soundsAlike(a: Word, b: Word): boolean {
  if (!a.sound) return false
  const isAlike =
    a.sound === b.sound ||
    a.sound === b.otherSound ||
    a.otherSound === b.sound ||
    a.otherSound === b.otherSound
  if (!isAlike) return false
  const typos = Math.floor(MAX_DIFFERENCE * Math.max(a.text.length, b.text.length))
  return isWithin(Math.min(typos, MAX_HEARD_TYPOS), a.text, b.text)
}

/** Gives a function that says how near a name's word is to the typed one, from 0 (not at all) to 4. */
export function nearnessTo(typed: Word): (word: Word) => number {
  const { text } = typed
  if (!LETTERS.test(text)) return () => 0
  const { length } = text
  return (word) => {
    const isHeard = soundsAlike(typed, word)
    // Each typo accounts for one missing letter at most, which rules out nearly every word.
    const missing = typed.letters & ~word.letters
    const beyondOne = missing & (missing - 1)
    if (!beyondOne && length >= MIN_MISTYPED && isWithin(1, text, word.text)) return isHeard ? 4 : 3
    if (isHeard) return 2
    if (!beyondOne && length >= MIN_UNFINISHED && isWithin(1, text, word.text.slice(0, length))) return 1
    return Number(
      !(beyondOne & (beyondOne - 1)) && length >= MIN_MISTYPED_TWICE && isWithin(2, text, word.text),
    )
  }
}

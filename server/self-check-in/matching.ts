import { fieldOf, type Fields } from '../../shared/passes/fields.ts'
import type { SelfCheckInSettings } from '../../shared/self-check-in/self-check-in.ts'
import { spellingsOf, UNSPACED_SCRIPT, wordsOf } from '../../shared/search/words.ts'

const UNSPACED_LETTER = new RegExp(UNSPACED_SCRIPT, 'gu')

/** `whole` is the name as listed. `part` leaves out a middle name or a title. */
export type Fit = 'whole' | 'part'

export interface Facts {
  email?: string
  order?: string
  fields?: Fields
}

/** What to ask the guest list for. In a script without spaces, the list may have one anywhere. */
export function queriesFor(typed: string): string[] {
  const spellings = spellingsOf(typed.normalize('NFKC').replace(UNSPACED_LETTER, ' $& '))
  return [...new Set(spellings.map((spelling) => wordsOf(spelling).join(' ')))]
}

function isSame(typed: string[], listed: string[]): boolean {
  const orders = [listed, listed.toReversed()].map((words) => words.join(''))
  return typed.toSorted().join() === listed.toSorted().join() || orders.includes(typed.join(''))
}

function isPart(typed: string[], listed: string[]): boolean {
  return new Set(typed).size >= 2 && typed.every((word) => listed.includes(word))
}

/** Only whole words count, so that no name can be felt out letter by letter. */
export function fitOf(typed: string, listed: string): Fit | undefined {
  const pairs = spellingsOf(typed)
    .map(wordsOf)
    .filter((words) => words.length > 0)
    .flatMap((words) => spellingsOf(listed).map((spelling) => [words, wordsOf(spelling)] as const))
  if (pairs.some((pair) => isSame(...pair))) return 'whole'
  return pairs.some((pair) => isPart(...pair)) ? 'part' : undefined
}

/** A guest who lacks the fact can prove nothing. Only in an address does punctuation count. */
export function proves(typed: string, facts: Facts, { proof, field = '' }: SelfCheckInSettings): boolean {
  const known = proof === 'field' ? fieldOf(facts.fields, field) : facts[proof]
  const plain = (text: string): string =>
    proof === 'email' ? text.normalize('NFKC').toLowerCase().replaceAll(/\s/g, '') : wordsOf(text).join('')
  return !!known && plain(typed) !== '' && plain(typed) === plain(known)
}

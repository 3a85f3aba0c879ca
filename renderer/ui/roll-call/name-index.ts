import type { Person } from '../../../shared/roll-call/roll-call.ts'
import { nameWords, queryWords } from '../../../shared/search/words.ts'

/** Passes in the order of their names, each with the words under which it is found. */
export type NameIndex = { id: string; words: string }[]

export function indexOf(people: Person[], locale: string): NameIndex {
  const { compare } = new Intl.Collator(locale, { numeric: true })
  return [...people]
    .sort((a, b) => compare(a.name, b.name) || compare(a.id, b.id))
    .map(({ id, name }) => ({ id, words: nameWords(name).join(' ') }))
}

/** Any part of a name finds it, with or without its accents. */
export function search(index: NameIndex, query: string): string[] {
  const typed = queryWords(query)
  return index.filter(({ words }) => typed.every((word) => words.includes(word))).map(({ id }) => id)
}

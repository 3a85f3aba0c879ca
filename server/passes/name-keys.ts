import { queryWords, speltOut } from '../../shared/search/words.ts'

/**
 * Two full names are the same if they share one of these, whatever their case, accents and spacing. Words change
 * places only round a comma, because James Martin is not Martin James. The first key is the name as it is said.
 */
export function nameKeys(name: string): string[] {
  const [last = '', first = '', ...suffixes] = name.split(/[,，،]/)
  const orders = [[first, last, ...suffixes].join(' '), name]
  const spellings = orders.flatMap((text) => [text, speltOut(text)])
  return [...new Set(spellings.map((text) => queryWords(text).join('')))].filter(Boolean)
}

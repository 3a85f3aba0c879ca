import { queryWords, speltOut } from '../../shared/search/words.ts'

const ASCII_WITHOUT_COMMA = /^[ -+\--~]*$/

/**
 * Two full names are the same if they share one of these, whatever their case, accents and spacing. Words change
 * places only round a comma, because James Martin is not Martin James. The first key is the name as it is said.
 */
export function nameKeys(name: string): string[] {
  // Most names can be written in one way only, and a new watch entry is compared with 100,000.
  if (ASCII_WITHOUT_COMMA.test(name)) return [name.toLowerCase().replace(/[^a-z0-9]/g, '')].filter(Boolean)
  const [last = '', first = '', ...suffixes] = name.split(/[,，،]/)
  const orders = [[first, last, ...suffixes].join(' '), name]
  const spellings = orders.flatMap((text) => [text, speltOut(text)])
  return [...new Set(spellings.map((text) => queryWords(text).join('')))].filter(Boolean)
}

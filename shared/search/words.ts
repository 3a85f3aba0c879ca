/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
  ħ: 'h',
  ς: 'σ',
}
/** How these are spelt on a keyboard that lacks them. */
const SPELT_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' }
export const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u
const APOSTROPHES = /['’ʼ`´]/g
const HAS_SPELLINGS = new RegExp(`${APOSTROPHES.source}|[${Object.keys(SPELT_OUT).join('')}]`, 'iu')
const NOT_ASCII = /[\u0080-\uffff]/
const MAX_TERMS = 6

function swap(text: string, table: Record<string, string>): string {
  return text.replace(/\P{ASCII}/gu, (letter) => table[letter] ?? letter)
}

export const speltOut = (text: string): string => swap(text.normalize().toLowerCase(), SPELT_OUT)

export function wordsOf(text: string): string[] {
  // Most text is ASCII, and an import folds 100,000 guests twice.
  if (!NOT_ASCII.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? []
  const plain = swap(text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase(), PLAIN)
  return plain.match(/[\p{L}\p{N}]+/gu) ?? []
}

/** Each way to type a name. */
export function spellingsOf(name: string): string[] {
  return [...new Set([name.replace(APOSTROPHES, ''), name, speltOut(name)])]
}

/** The words of all its spellings. Some come twice. */
export function nameWords(name: string): string[] {
  return wordsOf(spellingsOf(name).join(' '))
}

/** The words under which a guest is found, each after a space. It begins with the name, and so sorts by it. */
export function searchText({
  name,
  email = '',
  barcode = '',
}: {
  name: string
  email?: string
  barcode?: string
}): string {
  const spelt = HAS_SPELLINGS.test(name.normalize()) ? nameWords(name) : wordsOf(name)
  const words = new Set([...spelt, ...wordsOf(`${email} ${barcode.slice(-40)}`)])
  return ` ${[...words].join(' ')}`
}

export function queryWords(query: string): string[] {
  return wordsOf(query.replace(APOSTROPHES, ''))
}

/** What the search text must hold: the start of a word for each one typed, or any part in a script without spaces. */
export function searchTerms(query: string): string[] {
  return queryWords(query)
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_TERMS)
    .map((word) => (UNSPACED_SCRIPT.test(word) ? word : ` ${word}`))
}

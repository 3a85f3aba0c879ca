import { analyse } from 'chardet'
import iconv from 'iconv-lite'

/** What Excel writes on Windows and on a Mac in the west. These win a tie. */
const USUAL = ['windows-1252', 'macintosh']
const OTHERS = [
  'windows-1250',
  'cp850',
  'windows-1254',
  'windows-1251',
  'windows-1253',
  'shift_jis',
  'gb18030',
  'euc-kr',
  'big5',
]
const COMMON_LATIN = /[àáâäãåæçèéêëíîïñóôöõøúüßąćęłńśźżčěřőűğış]/i
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]/u
const HALF_WIDTH = /[\uff61-\uff9f]/

/** How much the character at `at` looks like part of a name, for each byte that it takes. */
function scoreAt(text: string, at: number): number {
  const [before, character, after] = [text.charAt(at - 1), text.charAt(at), text.charAt(at + 1)]
  if (character === '’') return /\p{Lu}/u.test(after) ? 2 : 1
  if (/[\u00a0–—“”„«»€°]/.test(character)) return /\p{L}{2}/u.test(before + after) ? -1 : 1
  if (!/\p{L}/u.test(character) || /[ªºµƒˆ]/.test(character) || HALF_WIDTH.test(character)) return -3
  if (/\p{Lu}/u.test(character) && /\p{Ll}/u.test(before)) return -2
  if (!/\p{sc=Latin}/u.test(character)) {
    if (/[a-z]/i.test(before + after)) return -3
    return WIDE.test(character) ? 3.8 : 2
  }
  if (/^\P{ASCII}{2}$/u.test(before + after)) return -1
  if (/\p{Ll}/u.test(character) && !/\p{L}/u.test(before)) return 0.5
  return COMMON_LATIN.test(character) ? 2 : 1.5
}

function scoreOf(text: string): number {
  let score = 0
  for (const { index } of text.matchAll(/\P{ASCII}/gu)) score += scoreAt(text, index)
  return score
}

/**
 * The code page under which these cells look most like names. The detector knows languages by their prose, which a
 * short list of names is not, so it only adds candidates and orders those that score alike.
 */
export function guessCodePage(cells: Buffer[]): string {
  const sample = Buffer.concat(cells.flatMap((cell) => [cell, Buffer.from(' ')]))
  const detected = analyse(sample)
    .map(({ name, confidence }) => ({ name: name.toLowerCase(), confidence }))
    .filter(({ name }) => !/^utf|^iso-2022|^iso-8859-1$/.test(name) && iconv.encodingExists(name))
  const scored = [...new Set([...USUAL, ...detected.map(({ name }) => name), ...OTHERS])].map((name) => {
    const isSure = detected[0]?.name === name && detected[0].confidence >= 80
    return { name, score: scoreOf(iconv.decode(sample, name)) * (isSure ? 1.1 : 1) }
  })
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).name
}

/** Text as stems are looked for in it: lower-case words without accents, one space apart. */
export function wordsIn(text: string): string {
  return text
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
}

/**
 * Finds any of these stems in what `wordsIn` gives. A stem may stand inside a word, because many languages
 * compound and inflect. `<` is the start of a word and `>` its end.
 */
export function stems(list: string): RegExp {
  const patterns = list.split(',').map((stem) =>
    stem
      .trim()
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[<>]/g, (mark) => (mark === '<' ? '(?<![^ ])' : '(?![^ ])')),
  )
  return new RegExp(patterns.join('|'), 'u')
}

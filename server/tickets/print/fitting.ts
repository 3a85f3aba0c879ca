import type { Weight } from './fonts.ts'
import { directionOf, graphemesOf, type ShapedLine, shapeLine } from './shaping.ts'

/** Room for stacked marks, as in Thai and Vietnamese. */
export const LEADING = 1.35
const SHRINK = 0.95
/** A word is broken only once shrinking has taken it to this part of the wanted size. */
const BREAK_WORDS_BELOW = 0.4
/** These scripts have no spaces. Only they are split by dictionary, because that can also cut a name in two. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u
const MAX_NAME_LENGTH = 16

interface Piece {
  text: string
  width: number
}

const words = new Intl.Segmenter('und', { granularity: 'word' })

/** The stretches between the places where a line may end. */
function wordsOf(text: string): string[] {
  return text
    .split(/(?<=[ -])(?! )/)
    .flatMap((word) =>
      word.length > MAX_NAME_LENGTH && UNSPACED.test(word) ? dictionaryWords(word) : [word],
    )
}

function dictionaryWords(text: string): string[] {
  const found: string[] = []
  for (const { segment, isWordLike } of words.segment(text)) {
    found.push(isWordLike ? segment : `${found.pop() ?? ''}${segment}`)
  }
  return found
}

async function measure(texts: string[], weight: Weight): Promise<Piece[]> {
  const pieces: Piece[] = []
  for (const text of texts) pieces.push({ text, width: (await shapeLine(text, weight)).width })
  return pieces
}

function wrap(pieces: Piece[], width: number): Piece[] {
  const lines: Piece[] = []
  for (const piece of pieces) {
    const line = lines.at(-1)
    if (line && line.width + piece.width <= width) {
      line.text += piece.text
      line.width += piece.width
    } else lines.push({ ...piece })
  }
  return lines
}

/** Wraps and shrinks until all of the text is inside the box. Nothing is ever cut off. */
export async function fitText(
  text: string,
  box: { width: number; height: number },
  wanted: number,
  weight: Weight,
): Promise<{ lines: ShapedLine[]; size: number }> {
  let pieces = await measure(wordsOf(text), weight)
  let size = wanted
  let wrapped = wrap(pieces, box.width / size)
  while (
    wrapped.length * size * LEADING > box.height ||
    wrapped.some(({ width }) => width * size > box.width)
  ) {
    size *= SHRINK
    if (size < wanted * BREAK_WORDS_BELOW) {
      const broken: Piece[] = []
      for (const piece of pieces) {
        broken.push(
          ...(piece.width * size > box.width ? await measure(graphemesOf(piece.text), weight) : [piece]),
        )
      }
      pieces = broken
    }
    wrapped = wrap(pieces, box.width / size)
  }
  const direction = directionOf(text)
  const lines: ShapedLine[] = []
  for (const line of wrapped) lines.push(await shapeLine(line.text.trim(), weight, direction))
  // Joined up, pieces can come out a little wider than their sum.
  return { lines, size: Math.min(size, ...lines.map(({ width }) => box.width / width)) }
}

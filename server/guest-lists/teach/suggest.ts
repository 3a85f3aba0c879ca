import { partsOf, unwrap } from '../../../shared/codes/wrapping.ts'
import type { Suggestion } from '../../../shared/guest-lists/wrappings.ts'
import type { ListedPass } from '../../passes/guest-list.ts'
import { looksRandom } from './guessing.ts'
import { locate, wrappingOf } from './locate.ts'

/** Without the file to compare with, a shorter barcode is too often in a code by chance. */
const MIN_LENGTH = 5
const MAX_LOOK_UPS = 600
const MAX_GLUED = 12

/** Each run of whole words, and each word without something glued to one of its ends. */
function* piecesOf(text: string): Generator<string> {
  const words = [...text.matchAll(/[\p{L}\p{N}]+/gu)]
  const ends = words.map(({ 0: word, index }) => index + word.length)
  yield text
  for (let span = 0; span < Math.min(words.length, 6); span++) {
    for (const [at, { index }] of words.slice(0, words.length - span).entries()) {
      const piece = text.slice(index, ends[at + span])
      yield piece
      if (span > 0) continue
      for (let glued = 1; glued <= MAX_GLUED; glued++) yield* [piece.slice(glued), piece.slice(0, -glued)]
    }
  }
}

/** The one guest whose barcode is inside a code, and the rule under which it would have been read. */
export function suggest(
  code: string,
  passWith: (barcode: string) => ListedPass | undefined,
): Suggestion | undefined {
  const parts = partsOf(code)
  const pieces = new Set(parts.flatMap(([, text]) => [...piecesOf(text)]))
  const found = [...pieces]
    .filter((value) => value.length >= MIN_LENGTH && value !== code)
    .slice(0, MAX_LOOK_UPS)
    .flatMap((value) => {
      const pass = passWith(value)
      // The rule is kept after this guest is erased, so it must hold nothing of theirs.
      const varying = [pass?.email ?? '', ...(pass?.name.split(' ') ?? [])].filter(Boolean)
      const sought = { value, isSecret: looksRandom(value), varying }
      const place = pass && locate(parts, sought)
      if (!place) return []
      const wrapping = wrappingOf(place, sought)
      return unwrap(wrapping, parts).includes(value) ? { passId: pass.id, name: pass.name, wrapping } : []
    })
  return new Set(found.map(({ passId }) => passId)).size === 1 ? found[0] : undefined
}

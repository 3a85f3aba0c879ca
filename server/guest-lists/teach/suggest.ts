import { partsOf, unwrap } from '../../../shared/codes/wrapping.ts'
import type { Suggestion } from '../../../shared/guest-lists/wrappings.ts'
import type { ListedPass } from '../../passes/guest-list.ts'
import { holdsSecrets, looksRandom, SECRET_LENGTH } from './guessing.ts'
import { locate, wrappingOf } from './locate.ts'

/** Without the file to compare with, a shorter barcode is too often in a code by chance. */
const MIN_LENGTH = 5
const MAX_LOOK_UPS = 600
const MAX_WORDS = 6

/** Each run of a few whole words. */
function* runsIn(text: string): Generator<string> {
  const words = [...text.matchAll(/[\p{L}\p{N}]+/gu)]
  yield text
  for (const [at, { index }] of words.entries())
    for (const last of words.slice(at, at + MAX_WORDS)) yield text.slice(index, last.index + last[0].length)
}

function* piecesOf(texts: string[], lengths: Set<number>): Generator<string> {
  for (const text of texts) yield* runsIn(text)
  // A barcode may be glued to something else, but it is as long as the event's others.
  for (const length of lengths)
    for (const text of texts)
      for (let at = 0; at + length <= text.length; at++) yield text.slice(at, at + length)
}

/** The one guest whose barcode is inside a code, and the rule under which it would have been read. */
export function suggest(
  code: string,
  /** Some of the event's barcodes. */
  samples: string[],
  passWith: (barcode: string) => ListedPass | undefined,
): Suggestion | undefined {
  const parts = partsOf(code)
  const pieces = new Set(
    piecesOf(
      parts.map(([, text]) => text),
      new Set(samples.map(({ length }) => length)),
    ),
  )
  const found = [...pieces]
    .filter((value) => value.length >= MIN_LENGTH && value !== code)
    .slice(0, MAX_LOOK_UPS)
    .flatMap((value) => {
      const pass = passWith(value)
      if (!pass) return []
      const alike = samples.filter(({ length }) => length === value.length && length >= SECRET_LENGTH)
      // The rule is kept after this guest is erased, so it must hold nothing of theirs.
      const varying = [pass.email ?? '', ...pass.name.split(' ')].filter(Boolean)
      const sought = { value, isSecret: looksRandom(value) || holdsSecrets(alike), varying }
      const place = locate(parts, sought)
      if (!place) return []
      const wrapping = wrappingOf(place, sought)
      return unwrap(wrapping, parts).includes(value) ? { passId: pass.id, name: pass.name, wrapping } : []
    })
  return new Set(found.map(({ passId }) => passId)).size === 1 ? found[0] : undefined
}

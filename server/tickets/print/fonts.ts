import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import * as hb from 'harfbuzzjs'
import decompress from 'woff2-encoder/decompress'

export type Weight = 400 | 700

const SCRIPTS = `arabic hebrew bengali gujarati gurmukhi tamil telugu kannada malayalam oriya sinhala
  thai lao khmer myanmar ethiopic armenian georgian`.split(/\s+/)
/** Noto Sans itself has Latin, Greek, Cyrillic and Devanagari. */
const ALPHABETS = ['noto-sans', ...SCRIPTS.map((script) => `noto-sans-${script}`)]
/** Coarse, but it has nearly all of the Basic Multilingual Plane. The file's name is misleading. */
const LAST_RESORT = '@fontsource/unifont/files/unifont-latin-400-normal.woff2'
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu

const { resolve } = createRequire(import.meta.url)

/** A family comes cut into files, each for some ranges of code points. */
interface Slice {
  file: string
  ranges: { first: number; last: number }[]
}

const slices = new Map<string, Slice[]>()
const faces = new Map<string, hb.Face>()
const fonts = new Map<string, hb.Font>()

function slicesOf(family: string): Slice[] {
  const known = slices.get(family)
  if (known) return known
  const folder = `@fontsource-variable/${family}`
  const index = JSON.parse(readFileSync(resolve(`${folder}/unicode.json`), 'utf8')) as Record<string, string>
  const found = Object.entries(index).map(([name, ranges]) => ({
    file: `${folder}/files/${family}-${name.replace(/[[\]]/g, '')}-wght-normal.woff2`,
    ranges: ranges.split(',').map((range) => {
      const [first = 0, last = first] = range.split('-').map((end) => parseInt(end.replace('U+', ''), 16))
      return { first, last }
    }),
  }))
  // The commonest characters are listed last.
  slices.set(family, found.reverse())
  return found
}

async function load(file: string, weight: Weight): Promise<hb.Font> {
  const key = `${weight} ${file}`
  const known = fonts.get(key)
  if (known) return known
  const face = faces.get(file) ?? new hb.Face(new hb.Blob(await decompress(readFileSync(resolve(file)))))
  const font = new hb.Font(face)
  font.setVariations([new hb.Variation('wght', weight)])
  faces.set(file, face)
  fonts.set(key, font)
  return font
}

function codePoints(text: string): number[] {
  return Array.from(text.replace(INVISIBLE, ''), (character) => character.codePointAt(0) ?? 0)
}

/** Han characters take the forms of the language that the rest of the text gives away. */
export function familiesFor(text: string): string[] {
  const japanese = /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)
  const first = japanese ? 'jp' : /\p{sc=Hangul}/u.test(text) ? 'kr' : 'sc'
  return [...ALPHABETS, ...[...new Set([first, 'sc', 'tc', 'jp', 'kr'])].map((cjk) => `noto-sans-${cjk}`)]
}

/** The first font of these families that has all of `cluster`. */
export async function fontWith(
  cluster: string,
  families: string[],
  weight: Weight,
): Promise<hb.Font | undefined> {
  const points = codePoints(cluster)
  const [base = 0x20] = points
  for (const family of families) {
    for (const { file, ranges } of slicesOf(family)) {
      if (!ranges.some(({ first, last }) => first <= base && base <= last)) continue
      const font = await load(file, weight)
      if (points.every((point) => font.nominalGlyph(point))) return font
    }
  }
  return undefined
}

export function lastResortFont(): Promise<hb.Font> {
  return load(LAST_RESORT, 400)
}

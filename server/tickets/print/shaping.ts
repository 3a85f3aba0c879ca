import bidiFactory from 'bidi-js'
import * as hb from 'harfbuzzjs'
import { familiesFor, fontWith, lastResortFont, type Weight } from './fonts.ts'

/** `x`, `y` and `scale` are in ems, with y up. */
export interface Glyph {
  outline: string
  x: number
  y: number
  scale: number
  source: 'font' | 'last resort' | 'missing'
}

export interface ShapedLine {
  glyphs: Glyph[]
  width: number
}

export type Direction = 'ltr' | 'rtl'

interface Run {
  start: number
  end: number
  level: number
  font: hb.Font
  lastResort: boolean
}

// The package's types describe an ES module, but Node loads its CommonJS build.
const bidi = (bidiFactory as unknown as typeof bidiFactory.default)()
const graphemes = new Intl.Segmenter('und', { granularity: 'grapheme' })
const buffer = new hb.Buffer()

export function graphemesOf(text: string): string[] {
  return Array.from(graphemes.segment(text), ({ segment }) => segment)
}

export function directionOf(text: string): Direction {
  return bidi.getEmbeddingLevels(text).paragraphs[0]?.level === 1 ? 'rtl' : 'ltr'
}

/** Cuts a line wherever its font or its direction changes. */
async function runsOf(text: string, weight: Weight, direction: Direction): Promise<Run[]> {
  const { levels } = bidi.getEmbeddingLevels(text, direction)
  const families = familiesFor(text)
  const runs: Run[] = []
  for (const cluster of graphemesOf(text)) {
    const whole = await fontWith(cluster, families, weight)
    // A rare accent may live in another file than its letter.
    for (const piece of whole ? [cluster] : cluster) {
      const found = whole ?? (await fontWith(piece, families, weight))
      const font = found ?? (await lastResortFont())
      const last = runs.at(-1)
      const start = last?.end ?? 0
      const level = levels[start] ?? 0
      if (last?.font === font && last.level === level) last.end += piece.length
      else runs.push({ start, end: start + piece.length, level, font, lastResort: !found })
    }
  }
  return runs
}

/** Rule L2 of the Unicode bidirectional algorithm. */
function leftToRight(runs: Run[], level = 0): Run[] {
  const groups: Run[][] = []
  let deeper: Run[] = []
  for (const run of runs) {
    if (run.level > level) {
      deeper.push(run)
      continue
    }
    groups.push(deeper.length ? leftToRight(deeper, level + 1) : [], [run])
    deeper = []
  }
  if (deeper.length) groups.push(leftToRight(deeper, level + 1))
  return (level % 2 ? groups.reverse() : groups).flat()
}

export async function shapeLine(
  text: string,
  weight: Weight,
  direction = directionOf(text),
): Promise<ShapedLine> {
  const glyphs: Glyph[] = []
  let width = 0
  for (const { start, end, level, font, lastResort } of leftToRight(await runsOf(text, weight, direction))) {
    buffer.reset()
    buffer.addText(text, start, end - start)
    buffer.setDirection(level % 2 ? hb.Direction.RTL : hb.Direction.LTR)
    buffer.guessSegmentProperties()
    hb.shape(font, buffer)
    const scale = 1 / font.face.upem
    const positions = buffer.getGlyphPositions()
    for (const [index, { codepoint: id }] of buffer.getGlyphInfos().entries()) {
      const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {}
      const source = id === 0 ? 'missing' : lastResort ? 'last resort' : 'font'
      // Whole font units are far finer than any printer, and halve the file.
      const outline = font.glyphToPath(id).replace(/-?\d+\.\d+(e-\d+)?/g, (value) => `${Math.round(+value)}`)
      glyphs.push({ outline, x: width + xOffset * scale, y: yOffset * scale, scale, source })
      width += xAdvance * scale
    }
  }
  return { glyphs, width }
}

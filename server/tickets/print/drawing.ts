import { create } from 'qrcode'
import type { Box, LayoutItem } from '../../../shared/tickets/layout/layout.ts'
import { fitText, LEADING } from './fitting.ts'
import type { Weight } from './fonts.ts'

/** A filled SVG path, scaled and then moved. */
export interface Shape {
  path: string
  colour: string
  matrix: [number, number, number, number, number, number]
}

export interface TextStyle {
  /** The largest em, in millimetres. */
  size: number
  weight?: Weight
  colour?: string
  align?: LayoutItem['align']
}

export const BLACK = '#000000'
export const WHITE = '#ffffff'
const QUIET_MODULES = 4
/** One dot of a 203 dpi label printer, which prints modules evenly only if they are whole dots. */
const DOT = 0.125
/** From the middle of a line down to its baseline, in ems. */
const BASELINE = 0.36
const INDENT = { left: 0, centre: 0.5, right: 1 }

/** One page as outlines, so that it looks the same as PDF and as SVG, whatever fonts the reader has. */
export class Drawing {
  readonly shapes: Shape[] = []
  /** The text again, for searching and for screen readers. */
  readonly texts: { text: string; box: Box }[] = []
  /** Where the logo goes. */
  readonly logos: LayoutItem[] = []

  fill({ x, y, width, height }: Box, colour: string): void {
    this.shapes.push({ path: 'M0 0H1V1H0Z', colour, matrix: [width, 0, 0, height, x, y] })
  }

  async text(text: string, box: Box, style: TextStyle): Promise<void> {
    const { weight = 400, colour = BLACK, align = 'left' } = style
    const { lines, size } = await fitText(text.normalize().replace(/\s+/g, ' '), box, style.size, weight)
    const top = box.y + (box.height - lines.length * size * LEADING) / 2
    for (const [index, { glyphs, width }] of lines.entries()) {
      const left = box.x + (box.width - width * size) * INDENT[align]
      const baseline = top + ((index + 0.5) * LEADING + BASELINE) * size
      for (const { outline, x, y, scale } of glyphs.filter((glyph) => glyph.outline)) {
        const matrix: Shape['matrix'] = [
          scale * size,
          0,
          0,
          -scale * size,
          left + x * size,
          baseline - y * size,
        ]
        this.shapes.push({ path: outline, colour, matrix })
      }
    }
    this.texts.push({ text, box })
  }

  /** The largest QR code that fits the square with its white margin. */
  qr(text: string, x: number, y: number, side: number): void {
    const { modules } = create(text, { errorCorrectionLevel: 'M' })
    const unit = Math.floor(side / (modules.size + 2 * QUIET_MODULES) / DOT) * DOT
    const start = (edge: number): number => Math.round((edge + (side - modules.size * unit) / 2) / DOT) * DOT
    let path = ''
    for (let row = 0; row < modules.size; row++) {
      const bits = modules.data.slice(row * modules.size, (row + 1) * modules.size).join('')
      for (const { index, 0: dark } of bits.matchAll(/1+/g)) {
        path += `M${index} ${row}H${index + dark.length}V${row + 1}H${index}Z`
      }
    }
    this.fill({ x, y, width: side, height: side }, WHITE)
    this.shapes.push({ path, colour: BLACK, matrix: [unit, 0, 0, unit, start(x), start(y)] })
  }
}

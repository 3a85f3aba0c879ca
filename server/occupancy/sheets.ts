import { BLACK, Drawing, type TextStyle } from '../tickets/print/drawing.ts'

/** In millimetres, as is all that follows. */
export const A4 = { width: 210, height: 297 }
export const MARGIN = 18
export const WIDTH = A4.width - 2 * MARGIN
export const GREY = '#555b75'
export const RULE = '#c9cddc'
const BOTTOM = A4.height - 22

export interface Column {
  heading: string
  width: number
  align?: TextStyle['align']
}

/** Pages that are filled from the top down. */
export class Sheets {
  page = new Drawing()
  readonly pages = [this.page]
  #y = MARGIN

  /** Gives the top of a strip of that height, on a new page unless `keepFree` more fits below it. */
  take(height: number, keepFree = 0): number {
    if (this.#y + height + keepFree > BOTTOM) {
      this.pages.push((this.page = new Drawing()))
      this.#y = MARGIN
    }
    this.#y += height
    return this.#y - height
  }

  async text(text: string, height: number, style: TextStyle): Promise<void> {
    const y = this.take(height)
    await this.page.text(text, { x: MARGIN, y, width: WIDTH, height }, style)
  }

  async heading(text: string): Promise<void> {
    this.take(4, 28)
    await this.text(text, 8, { size: 4.2, weight: 700 })
  }

  /** Each page repeats the headings. */
  async table(columns: Column[], rows: string[][], height: number): Promise<void> {
    let headed: Drawing | undefined
    for (const cells of rows) {
      this.take(0, height)
      if (headed !== this.page)
        await this.#row(
          columns,
          columns.map(({ heading }) => heading),
          6,
          { weight: 700, colour: GREY },
        )
      headed = this.page
      await this.#row(columns, cells, height, { colour: BLACK })
    }
  }

  async #row(columns: Column[], cells: string[], height: number, style: Partial<TextStyle>): Promise<void> {
    const y = this.take(height)
    let x = MARGIN
    for (const [index, { width, align }] of columns.entries()) {
      const text = cells[index]
      if (text) await this.page.text(text, { x, y, width: width - 4, height }, { size: 3, align, ...style })
      x += width
    }
    this.page.fill({ x: MARGIN, y: y + height, width: WIDTH, height: 0.15 }, RULE)
  }
}

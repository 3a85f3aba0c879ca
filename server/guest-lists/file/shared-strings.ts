import { refusal } from '../refusals.ts'
import type { Package } from './package.ts'

const MAX_STRINGS = 5_000_000

/** Gathers the text of a cell or a shared string from its runs, without the readings that Japanese Excel adds. */
export class CellText {
  #text = ''
  /** Some programs write a text as the cell's value too. */
  #value = ''
  #inside = ''
  #inReading = false

  open(tag: string): void {
    if (tag === 'rPh') this.#inReading = true
    this.#inside = this.#inReading ? '' : tag
  }

  add(text: string): void {
    if (this.#inside === 't') this.#text += text
    else if (this.#inside === 'v') this.#value += text
  }

  close(tag: string): void {
    if (tag === 'rPh') this.#inReading = false
    this.#inside = ''
  }

  /** `prefersText` is false for a cell whose type says that it holds a value, such as a shared string's index. */
  take(prefersText = true): string {
    const text = prefersText ? this.#text || this.#value : this.#value || this.#text
    this.#text = this.#value = ''
    if (!text.includes('_x')) return text
    return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    )
  }
}

/** A workbook's strings by index. They are kept as bytes, at a fraction of the memory that strings would take. */
export async function readSharedStrings(zip: Package, path?: string): Promise<(index: number) => string> {
  const bytes = Buffer.allocUnsafeSlow(zip.sizeOf(path ?? '') ?? 0)
  const ends = [0]
  const text = new CellText()
  let used = 0
  if (path) {
    await zip.read(path, {
      open: (tag) => text.open(tag),
      text: (piece) => text.add(piece),
      close(tag) {
        text.close(tag)
        if (tag !== 'si') return
        if (ends.push((used += bytes.write(text.take(), used))) > MAX_STRINGS) throw refusal('too_much_text')
      },
    })
  }
  return (index) => {
    if (ends[index] === undefined || ends[index + 1] === undefined) throw refusal('damaged_workbook')
    return bytes.toString('utf8', ends[index], ends[index + 1])
  }
}

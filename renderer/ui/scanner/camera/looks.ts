import { type ReaderOptions, type ReadResult, readBarcodes } from 'zxing-wasm/reader'
import { brightened, type Grey, mended } from './grey.ts'
import type { Sighting } from './sightings.ts'

/** One way to search a picture. */
interface Look {
  prepare?: (picture: Grey) => Grey
  options: ReaderOptions
}

const QUICK: ReaderOptions = {
  formats: ['QRCode'],
  tryRotate: false,
  tryInvert: false,
  tryDownscale: false,
  maxNumberOfSymbols: 4,
}
const SQUARES: ReaderOptions['formats'] = ['QRCode', 'Aztec', 'DataMatrix']
const BARS: ReaderOptions['formats'] = [
  'PDF417',
  'Code128',
  'Code93',
  'Code39Std',
  'ITF',
  'Codabar',
  'EANUPC',
]
/** These have a weak check or none, so a striped shirt can spell a short one. */
const WEAK = { formats: /^(Code39|ITF|Codabar|EAN|UPC|ISBN)/, shortest: 6 }

/** Reads nearly every QR code, in any light. The smallest are left to OTHER_SQUARES, which smooths nothing. */
const FIRST: Look = { prepare: brightened, options: QUICK }
const CRACKED: Look = { prepare: (picture) => mended(picture, 3), options: QUICK }
const SCRATCHED: Look = { prepare: (picture) => mended(picture, 2), options: QUICK }
const OTHER_SQUARES: Look = { options: { ...QUICK, formats: SQUARES, tryInvert: true } }
const OTHER_BARS: Look = { options: { ...QUICK, formats: BARS, tryRotate: true, minLineCount: 4 } }
const OTHERS = [CRACKED, OTHER_BARS, SCRATCHED, OTHER_SQUARES]

function sightingOf({ text: read, format, position }: ReadResult, { width, height }: Grey): Sighting[] {
  // UPC-A comes as an EAN-13 that starts with 0. Tickets print it, and hand scanners send it, with 12 digits.
  const text = format === 'EAN13' || format === 'UPCA' ? read.replace(/^0(?=\d{12}$)/, '') : read
  const isWeak = WEAK.formats.test(format)
  if (isWeak && text.length < WEAK.shortest) return []
  const { topLeft: from, bottomRight: to } = position
  const away = Math.hypot(from.x + to.x - width, from.y + to.y - height) / 2
  const coversMiddle = away < Math.hypot(to.x - from.x, to.y - from.y) / 3
  return [{ text, offCentre: away / Math.min(width, height), isSure: coversMiddle && !isWeak }]
}

/** As a PGM file, the one way to give zxing-wasm a picture that is grey already. */
function fileOf({ width, height, data }: Grey): Uint8Array {
  const header = new TextEncoder().encode(`P5 ${width} ${height} 255\n`)
  const file = new Uint8Array(header.length + data.length)
  file.set(header)
  file.set(data, header.length)
  return file
}

async function search(picture: Grey, { prepare, options }: Look): Promise<Sighting[]> {
  const results = await readBarcodes(fileOf(prepare?.(picture) ?? picture), options)
  return results.flatMap((result) => sightingOf(result, picture))
}

const isSettled = (found: Sighting[]): boolean => found.some(({ isSure }) => isSure)

/** Tries every look, until one finds a code in the middle. */
export async function searchStill(picture: Grey): Promise<Sighting[]> {
  const found: Sighting[] = []
  for (const look of [FIRST, ...OTHERS]) {
    if (!isSettled(found)) found.push(...(await search(picture, look)))
  }
  return found
}

/** Gives each frame the first look and one other in turn, so that no frame holds up the next for long. */
export class FrameSearch {
  #turn = 0

  async next(frame: Grey): Promise<Sighting[]> {
    const first = await search(frame, FIRST)
    if (isSettled(first)) return first
    // A code at the edge may lie beside the one that is meant.
    if (first.length > 0) return searchStill(frame)
    const found = await search(frame, OTHERS[this.#turn % OTHERS.length] ?? FIRST)
    // A look that works is kept, so that its code is seen to stay in view.
    if (found.length === 0) this.#turn++
    return found
  }
}

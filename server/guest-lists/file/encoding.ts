import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { refusal } from '../refusals.ts'
import type { Warnings } from '../warnings.ts'
import { guessCodePage } from './code-page.ts'

const CHUNK_BYTES = 64 * 1024
const MARKS = Object.entries({
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-8': 'efbbbf',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
})
/** Rows from two programs in one file: each letter is UTF-8 if it can be, and else Windows-1252. */
const MIXED = 'utf-8 and windows-1252'

const UTF8_OR_ONE_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g

/** Separators, digits and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096)
  let [little, big] = [0, 0]
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at] && !sample[at + 1]) little++
    if (!sample[at] && sample[at + 1]) big++
  }
  if (Math.max(little, big) < Math.max(2, sample.length / 40, 4 * Math.min(little, big))) return undefined
  return little > big ? 'utf-16le' : 'utf-16be'
}

/** The first runs of bytes between separators that are not plain ASCII. */
function foreignCells(bytes: Buffer): Buffer[] {
  const cells: Buffer[] = []
  for (let at = 0; at < bytes.length && cells.length < 500; at += CHUNK_BYTES) {
    const text = bytes.toString('latin1', at, at + CHUNK_BYTES)
    if (!/[\x80-\xff]/.test(text)) continue
    for (const cell of text.split(/[,;\t\r\n"]+/).slice(at > 0 ? 1 : 0)) {
      if (/[\x80-\xff]/.test(cell)) cells.push(Buffer.from(cell.slice(0, 200), 'latin1'))
    }
  }
  return cells.slice(0, 500)
}

export function detectEncoding(bytes: Buffer, given: string | undefined, warnings: Warnings): string {
  if (given) {
    // The library also knows these, which are not encodings of text.
    if (!iconv.encodingExists(given) || /base64|hex/i.test(given)) throw refusal('unknown_encoding', given)
    return given.toLowerCase()
  }
  const start = bytes.toString('hex', 0, 4)
  const marked = MARKS.find(([, mark]) => start.startsWith(mark))?.[0] ?? unmarkedUtf16(bytes)
  if (marked && marked !== 'utf-8') return marked
  if (isUtf8(bytes)) return 'utf-8'
  const cells = foreignCells(bytes)
  const isMixed = marked || cells.filter((cell) => isUtf8(cell)).length >= cells.length / 3
  const guess = isMixed ? MIXED : guessCodePage(cells)
  warnings.add('encoding_guessed', { detail: guess })
  return guess
}

function* decodeMixed(bytes: Buffer): Generator<string> {
  for (let at = 0; at < bytes.length;) {
    const end = bytes.indexOf('\n', at + CHUNK_BYTES) + 1 || bytes.length
    yield bytes.toString('latin1', at, end).replace(UTF8_OR_ONE_BYTE, (text) => {
      const letter = Buffer.from(text, 'latin1')
      return isUtf8(letter) ? letter.toString() : iconv.decode(letter, 'windows-1252')
    })
    at = end
  }
}

/** The text in pieces, so that a large file is never held twice. */
export function* decode(bytes: Buffer, encoding: string): Generator<string> {
  if (encoding === MIXED) return yield* decodeMixed(bytes)
  const decoder = iconv.getDecoder(encoding)
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    yield decoder.write(bytes.subarray(at, at + CHUNK_BYTES))
  yield decoder.end() ?? ''
}

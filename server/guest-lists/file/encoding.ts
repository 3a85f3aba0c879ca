import { isAscii } from 'node:buffer'
import { analyse } from 'chardet'
import iconv from 'iconv-lite'
import { refusal } from '../refusals.ts'
import type { Warnings } from '../warnings.ts'

const CHUNK_BYTES = 64 * 1024
const DECLARATION = /<(?:meta[^>]*charset|\?xml[^>]*encoding)=["']?([\w-]+)/i
const SAMPLE = { pieces: 16, pieceBytes: 4096 }

/** The file's start, and its first pieces that are not plain ASCII. Each ends with an ASCII byte, so no letter is cut. */
function sampleOf(bytes: Buffer): Buffer {
  const pieces: Buffer[] = []
  for (let at = 0, end; at < bytes.length && pieces.length < SAMPLE.pieces; at = end) {
    end = at + SAMPLE.pieceBytes
    while ((bytes[end - 1] ?? 0) >= 0x80) end++
    const piece = bytes.subarray(at, end)
    if (at === 0 || !isAscii(piece)) pieces.push(piece)
  }
  return Buffer.concat(pieces)
}

function detect(bytes: Buffer): string {
  // Any encoding fits plain ASCII, and chardet would name an odd one. Zeros and escapes mark UTF-16 and ISO-2022.
  if (isAscii(bytes) && !bytes.includes(0) && !bytes.includes(0x1b)) return 'UTF-8'
  const matches = analyse(sampleOf(bytes))
  // chardet gives clean UTF-8 with under four accents only 80 points, and common names can score more as Latin-1.
  const utf8 = matches.find(({ name, confidence }) => name === 'UTF-8' && confidence >= 80)
  return String((utf8 ?? matches[0])?.name)
}

/** What a web page or XML says of itself. To browsers, Latin-1 means Windows-1252. */
function declaredIn(bytes: Buffer): string | undefined {
  const name = DECLARATION.exec(bytes.toString('latin1', 0, SAMPLE.pieceBytes))?.[1]
  // UTF is told by its bytes, whatever a file says.
  if (!name || /utf|ascii/i.test(name) || !iconv.encodingExists(name)) return undefined
  return /^iso-8859-1$/i.test(name) ? 'windows-1252' : name
}

/**
 * A person's choice, or the file's own word, or else chardet's. Short lists of names often mislead chardet, so its
 * guess is reported.
 */
export function encodingOf(bytes: Buffer, chosen: string | undefined, warnings: Warnings): string {
  const found = chosen ?? detect(bytes)
  const declared = chosen || found.startsWith('UTF') ? undefined : declaredIn(bytes)
  const name = declared ?? found
  // iconv-lite also knows base64 and hex, which are not encodings of text.
  if (!iconv.encodingExists(name) || /base64|hex/i.test(name)) throw refusal('unknown_encoding', name)
  const encoding = name.toLowerCase()
  if (!chosen && !declared && !encoding.startsWith('utf') && !isAscii(bytes))
    warnings.add('encoding_guessed', { detail: encoding })
  return encoding
}

/** Gives the text in pieces, so that a large file is never held twice. */
export function* decode(bytes: Buffer, encoding: string): Generator<string> {
  const decoder = iconv.getDecoder(encoding)
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    yield decoder.write(bytes.subarray(at, at + CHUNK_BYTES))
  yield decoder.end() ?? ''
}

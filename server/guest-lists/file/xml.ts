import { SaxesParser } from 'saxes'
import { ApiError } from '../../base/errors.ts'
import { refusal } from '../refusals.ts'

/** These limits bound memory, because the parser keeps each tag or text until it ends, and every open element. */
const MAX_TOKEN_LENGTH = 2 ** 21
const DEEPEST = 64

export type Attributes = Record<string, string | undefined>

/** Tags are named without their namespace prefix. */
export interface XmlReader {
  open?(tag: string, attributes: Attributes): void
  text?(text: string): void
  close?(tag: string): void
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)
export const asRefusal = (error: unknown): ApiError =>
  error instanceof ApiError ? error : refusal('damaged_workbook')

/** Pauses after each piece, for the caller to take what the reader has gathered. */
export async function* readXml(
  pieces: Iterable<string> | AsyncIterable<string>,
  reader: XmlReader,
): AsyncGenerator<void> {
  let [depth, sinceTag] = [0, 0]
  const parser = new SaxesParser({ position: false, xmlns: false })
  parser.on('opentag', ({ name, attributes }) => {
    sinceTag = 0
    if (++depth > DEEPEST) throw refusal('damaged_workbook')
    reader.open?.(localName(name), attributes)
  })
  parser.on('text', (text) => reader.text?.(text))
  parser.on('cdata', (text) => reader.text?.(text))
  parser.on('closetag', ({ name }) => {
    depth--
    reader.close?.(localName(name))
  })
  try {
    for await (const piece of pieces) {
      parser.write(piece)
      if ((sinceTag += piece.length) > MAX_TOKEN_LENGTH) throw refusal('too_much_text')
      yield
    }
    parser.close()
  } catch (error) {
    throw asRefusal(error)
  }
}

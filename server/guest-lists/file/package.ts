import { SaxesParser } from 'saxes'
import yauzl from 'yauzl'
import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import { ApiError } from '../../base/errors.ts'
import { refusal } from '../refusals.ts'

const MAX_PARTS = 5000
/** These limits bound memory, because the parser keeps each tag or text until it ends, and every open element. */
const MAX_TOKEN_LENGTH = 2 ** 21
const DEEPEST = 64

/** Tags are named without their namespace prefix. */
export interface XmlReader {
  open?(tag: string, attributes: Record<string, string | undefined>): void
  text?(text: string): void
  close?(tag: string): void
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)
const asRefusal = (error: unknown): ApiError =>
  error instanceof ApiError ? error : refusal('damaged_workbook')

/** A workbook's ZIP file. Its size is checked as declared, and a part that unpacks to more counts as damaged. */
export class Package {
  readonly #zip: yauzl.ZipFile
  readonly #parts: Map<string, yauzl.Entry>

  private constructor(zip: yauzl.ZipFile, parts: Map<string, yauzl.Entry>) {
    this.#zip = zip
    this.#parts = parts
  }

  static async open(bytes: Buffer): Promise<Package> {
    try {
      const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true })
      if (zip.entryCount > MAX_PARTS) throw refusal('not_a_list', 'an archive of many files')
      const parts = new Map<string, yauzl.Entry>()
      let unpacked = 0
      for await (const entry of zip.eachEntry()) {
        parts.set(entry.fileName.toLowerCase(), entry)
        unpacked += entry.uncompressedSize
      }
      if (unpacked > IMPORT_LIMITS.unpackedBytes) throw refusal('unpacks_too_large')
      return new Package(zip, parts)
    } catch (error) {
      throw asRefusal(error)
    }
  }

  sizeOf(path: string): number | undefined {
    return this.#parts.get(path.toLowerCase())?.uncompressedSize
  }

  async read(path: string, reader: XmlReader): Promise<void> {
    const steps = this.readInSteps(path, reader)
    while (!(await steps.next()).done);
  }

  /** Pauses after each piece, for the caller to take what the reader has gathered. */
  async *readInSteps(path: string, reader: XmlReader): AsyncGenerator<void> {
    const entry = this.#parts.get(path.toLowerCase())
    if (!entry) throw refusal('damaged_workbook')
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
      const stream = await this.#zip.openReadStreamPromise(entry)
      for await (const piece of stream.setEncoding('utf8') as AsyncIterable<string>) {
        parser.write(piece)
        if ((sinceTag += piece.length) > MAX_TOKEN_LENGTH) throw refusal('too_much_text')
        yield
      }
      parser.close()
    } catch (error) {
      throw asRefusal(error)
    }
  }
}

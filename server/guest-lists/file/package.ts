import yauzl from 'yauzl'
import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import { refusal } from '../refusals.ts'
import { asRefusal, readXml, type XmlReader } from './xml.ts'

const MAX_PARTS = 5000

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

  readInSteps(path: string, reader: XmlReader): AsyncGenerator<void> {
    return readXml(this.#textOf(path), reader)
  }

  async *#textOf(path: string): AsyncGenerator<string> {
    const entry = this.#parts.get(path.toLowerCase())
    if (!entry) throw refusal('damaged_workbook')
    const stream = await this.#zip.openReadStreamPromise(entry)
    yield* stream.setEncoding('utf8') as AsyncIterable<string>
  }
}

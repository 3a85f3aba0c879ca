import { mdocLibrary } from './library.ts'

export const CBOR_LIMITS = { levels: 32, values: 10_000 }

const [BYTES, TEXT, LIST, MAP, TAG] = [2, 3, 4, 5, 6]
const [OPEN_ENDED, END] = [31, 0xff]
const EMBEDDED = 24
/** Times, COSE signatures, embedded CBOR and dates. Other tags make the decoder share values or build objects. */
const KNOWN_TAGS = [0, 1, 18, EMBEDDED, 1004]

/** Walks CBOR without building anything, also the CBOR inside it that the library would decode. */
class Walk {
  readonly #bytes: Uint8Array
  readonly #left: { values: number }
  #at = 0

  constructor(bytes: Uint8Array, left: { values: number }) {
    this.#bytes = bytes
    this.#left = left
  }

  whole(level: number): void {
    this.#item(level, false)
    if (this.#at !== this.#bytes.length) throw new RangeError('The CBOR goes on after its end')
  }

  #take(length: number): Uint8Array {
    if (length > this.#bytes.length - this.#at) throw new RangeError('The CBOR is cut short')
    return this.#bytes.subarray(this.#at, (this.#at += length))
  }

  #head(): { kind: number; argument: number } {
    const [first = 0] = this.#take(1)
    const [kind, size] = [first >> 5, first & 31]
    if (size < 24) return { kind, argument: size }
    if (size === OPEN_ENDED && (kind === LIST || kind === MAP)) return { kind, argument: Infinity }
    if (size > 27) throw new RangeError('The CBOR is malformed')
    return { kind, argument: this.#take(2 ** (size - 24)).reduce((sum, byte) => sum * 256 + byte, 0) }
  }

  #item(level: number, holdsCbor: boolean): void {
    if (level > CBOR_LIMITS.levels || --this.#left.values < 0)
      throw new RangeError('The CBOR is past its limits')
    const { kind, argument } = this.#head()
    if (kind === BYTES || kind === TEXT) {
      const content = this.#take(argument)
      if (holdsCbor && content.length > 0) new Walk(content, this.#left).whole(level + 1)
    } else if (kind === LIST) this.#members(argument, level + 1, this.#isCose())
    else if (kind === MAP) this.#members(2 * argument, level + 1, false)
    else if (kind === TAG) {
      if (!KNOWN_TAGS.includes(argument) || (argument === EMBEDDED && this.#nextKind() !== BYTES))
        throw new RangeError('The CBOR has a tag that is not read here')
      this.#item(level + 1, argument === EMBEDDED)
    }
  }

  #members(count: number, level: number, isCose: boolean): void {
    for (let index = 0; index < count; index++) {
      if (count === Infinity && this.#bytes[this.#at] === END) return void this.#take(1)
      this.#item(level, isCose && (index === 0 || index === 2))
    }
  }

  #nextKind(): number {
    return (this.#bytes[this.#at] ?? 0) >> 5
  }

  /** A COSE message begins with bytes and a map. Its protected header and its payload are CBOR again. */
  #isCose(): boolean {
    if (this.#nextKind() !== BYTES) return false
    const start = this.#at
    const { argument } = this.#head()
    this.#take(argument)
    const isCose = this.#nextKind() === MAP
    this.#at = start
    return isCose
  }
}

/** Use this for all CBOR from a wallet or an issuer. Throws if it is malformed or past the limits. Maps come as `Map`. */
export function decodeCbor(bytes: Uint8Array, values = CBOR_LIMITS.values): unknown {
  new Walk(bytes, { values }).whole(0)
  return mdocLibrary().cborDecode(bytes)
}

/** Bytes become base64url, and dates and times their ISO 8601 text. */
export function asJson(value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64url')
  if (value instanceof Date || value instanceof mdocLibrary().DateOnly) return value.toISOString()
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([name, member]) => [String(name), asJson(member)]))
  if (Array.isArray(value)) return value.map(asJson)
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
  return typeof value === 'object' || value === undefined ? null : value
}

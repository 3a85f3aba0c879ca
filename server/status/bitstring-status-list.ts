import { promisify } from 'node:util'
import { gunzip, gzip } from 'node:zlib'
import { inflating } from './inflating.ts'

/** The specification sets this minimum, so that one holder hides among many. */
const FEWEST_ENTRIES = 131_072

export async function encodeBitstring(size: number, set: number[]): Promise<string> {
  const bytes = Buffer.alloc(Math.ceil(Math.max(size, FEWEST_ENTRIES) / 8))
  for (const index of set) bytes[index >> 3] = (bytes[index >> 3] ?? 0) | (0x80 >> (index % 8))
  return `u${(await promisify(gzip)(bytes)).toString('base64url')}`
}

/** A W3C Bitstring Status List of one-bit entries, counted from the most significant bit of each byte. */
export class BitstringStatusList {
  readonly bytes: Uint8Array
  readonly #statusWhenSet: number

  constructor(bytes: Uint8Array, statusWhenSet: number) {
    this.bytes = bytes
    this.#statusWhenSet = statusWhenSet
  }

  /** `encodedList` is the multibase prefix `u`, then base64url of gzip. */
  static async decode(
    encodedList: string,
    statusWhenSet: number,
    maxBytes: number,
  ): Promise<BitstringStatusList> {
    const packed = Buffer.from(encodedList.replace(/^u/, ''), 'base64url')
    return new BitstringStatusList(await promisify(gunzip)(packed, inflating(maxBytes)), statusWhenSet)
  }

  get size(): number {
    return this.bytes.length * 8
  }

  /** Returns undefined for an index past the end. */
  get(index: number): number | undefined {
    const byte = this.bytes[Math.floor(index / 8)]
    return byte === undefined ? undefined : ((byte >> (7 - (index % 8))) & 1) * this.#statusWhenSet
  }
}

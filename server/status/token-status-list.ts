import { promisify } from 'node:util'
import { deflate, inflate } from 'node:zlib'
import { inflating } from './inflating.ts'

export const STATUS = { valid: 0, revoked: 1, suspended: 2 } as const
export type StatusBits = 1 | 2 | 4 | 8

export interface EncodedStatusList {
  bits: StatusBits
  lst: string
}

/** An IETF Token Status List: entries are packed from the least significant bit of each byte. */
export class TokenStatusList {
  readonly #bits: StatusBits
  readonly bytes: Uint8Array

  constructor(bits: StatusBits, bytes: Uint8Array) {
    this.#bits = bits
    this.bytes = bytes
  }

  static empty(bits: StatusBits, size: number): TokenStatusList {
    return new TokenStatusList(bits, new Uint8Array(Math.ceil((size * bits) / 8)))
  }

  static async decode({ bits, lst }: EncodedStatusList, maxBytes: number): Promise<TokenStatusList> {
    const bytes = await promisify(inflate)(Buffer.from(lst, 'base64url'), inflating(maxBytes))
    return new TokenStatusList(bits, bytes)
  }

  get size(): number {
    return (this.bytes.length * 8) / this.#bits
  }

  /** Returns undefined for an index past the end. */
  get(index: number): number | undefined {
    const { byte, shift, mask } = this.#locate(index)
    const value = this.bytes[byte]
    return value === undefined ? undefined : (value >> shift) & mask
  }

  set(index: number, status: number): void {
    const { byte, shift, mask } = this.#locate(index)
    this.bytes[byte] = ((this.bytes[byte] ?? 0) & ~(mask << shift)) | ((status & mask) << shift)
  }

  async encode(): Promise<EncodedStatusList> {
    // Level 9 gives the zlib header 78 DA, the only one that some wallets take.
    const packed = await promisify(deflate)(this.bytes, { level: 9 })
    return { bits: this.#bits, lst: packed.toString('base64url') }
  }

  #locate(index: number): { byte: number; shift: number; mask: number } {
    const bit = index * this.#bits
    return { byte: Math.floor(bit / 8), shift: bit % 8, mask: (1 << this.#bits) - 1 }
  }
}

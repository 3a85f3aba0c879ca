import { base32nopad } from '@scure/base'
import { PRINTED_CODE, ROTATING_CODE } from './codes.ts'

/**
 * Base32's letters, with digits in place of M, Q, R and W. On some keyboard layouts those four keys type the same
 * character as another key, and a scanner's code could then not be read back.
 */
export const CODE_ALPHABET = 'ABCDEFGHIJKL0NOP18STUV9XYZ234567'
const BASE32_ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'
const IN_ALPHABET = new RegExp(`^[${CODE_ALPHABET}]+$`)
const CHECKSUM_BYTES = 2

/** CRC-16/CCITT-FALSE. Over bytes that end in their own checksum, it is 0. */
function crc16(bytes: Uint8Array): number {
  let crc = 0xffff
  for (const byte of bytes) {
    crc ^= byte << 8
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff
  }
  return crc
}

/** A prefix, then a body and its checksum. The checksum tells a misread from a forgery without a signature check. */
export class CodeFormat {
  readonly prefix: string
  readonly length: number

  constructor({ prefix, length }: { prefix: string; length: number }) {
    this.prefix = prefix
    this.length = length
  }

  encode(body: Uint8Array): string {
    const checksum = crc16(body)
    const base32 = base32nopad.encode(Uint8Array.of(...body, checksum >> 8, checksum & 0xff))
    return (
      this.prefix +
      base32.replace(/[MQRW]/g, (letter) => CODE_ALPHABET.charAt(BASE32_ALPHABET.indexOf(letter)))
    )
  }

  /** The body, if the text has this format and its checksum holds. */
  decode(text: string): Uint8Array | undefined {
    const encoded = text.slice(this.prefix.length)
    if (text.length !== this.length || !text.startsWith(this.prefix) || !IN_ALPHABET.test(encoded))
      return undefined
    try {
      const bytes = base32nopad.decode(
        encoded.replace(/[0189]/g, (digit) => BASE32_ALPHABET.charAt(CODE_ALPHABET.indexOf(digit))),
      )
      return crc16(bytes) === 0 ? bytes.subarray(0, -CHECKSUM_BYTES) : undefined
    } catch {
      // The last character's spare bits are not zero.
      return undefined
    }
  }
}

export const PRINTED = new CodeFormat(PRINTED_CODE)
export const ROTATING = new CodeFormat(ROTATING_CODE)

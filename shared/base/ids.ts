import { base32nopad } from '@scure/base'

/** 80 bits are unique among a venue's computers without coordination, and short enough for a printed code. */
export const ID_BYTES = 10

export function idFromBytes(bytes: Uint8Array): string {
  return base32nopad.encode(bytes).toLowerCase()
}

export function idToBytes(id: string): Uint8Array {
  return base32nopad.decode(id.toUpperCase())
}

import { randomFillSync } from 'node:crypto'
import { base32nopad } from '@scure/base'

/** 80 bits are unique among a venue's computers without coordination, and short enough for a printed code. */
export const ID_BYTES = 10
export const ID_PATTERN = /^[a-z2-7]{16}$/

// One system call serves many ids, which matters in an import.
const pool = Buffer.alloc(4096)
let used = pool.length

function take(length: number): Buffer {
  if (used + length > pool.length) {
    randomFillSync(pool)
    used = 0
  }
  return pool.subarray(used, (used += length))
}

export function idFromBytes(bytes: Uint8Array): string {
  return base32nopad.encode(bytes).toLowerCase()
}

export function idToBytes(id: string): Uint8Array {
  return base32nopad.decode(id.toUpperCase())
}

export function newId(): string {
  return idFromBytes(take(ID_BYTES))
}

export function newSecret(bytes = 16): string {
  return take(bytes).toString('base64url')
}

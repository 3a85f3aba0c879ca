import { randomFillSync } from 'node:crypto'
import { ID_BYTES, idFromBytes } from '../../shared/base/ids.ts'

export { ID_BYTES, idFromBytes }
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

export function newId(): string {
  return idFromBytes(take(ID_BYTES))
}

export function newSecret(bytes = 16): string {
  return take(bytes).toString('base64url')
}

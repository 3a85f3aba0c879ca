import type { KeyObject } from 'node:crypto'
import { CompactEncrypt, compactDecrypt } from 'jose'
import { keyFromText } from '../identity.ts'

const HEADER = { alg: 'ECDH-ES', enc: 'A256GCM' }

/** A JWE that only the holder of that box key opens. */
export function wrap(secret: Uint8Array, boxKey: string): Promise<string> {
  return new CompactEncrypt(secret).setProtectedHeader(HEADER).encrypt(keyFromText(boxKey))
}

export async function unwrap(wrapped: string, boxKey: KeyObject): Promise<Buffer> {
  const { plaintext } = await compactDecrypt(wrapped, boxKey, { keyManagementAlgorithms: [HEADER.alg] })
  return Buffer.from(plaintext)
}

import { createPublicKey, type KeyObject } from 'node:crypto'
import type { IssuerKey } from '../../shared/credentials/trust.ts'
import { isObject } from '../base/json.ts'

/** A secp256k1 key is its point, because neither jose nor Electron's crypto library has that curve. */
export type VerificationKey = KeyObject | { secp256k1: Uint8Array }

/** The algorithm that each accepted curve signs with. */
const ALGORITHM_OF_CURVE = new Map([
  ['P-256', 'ES256'],
  ['Ed25519', 'EdDSA'],
  ['secp256k1', 'ES256K'],
])
export const SIGNATURE_ALGORITHMS = [...ALGORITHM_OF_CURVE.values()]

async function secp256k1Key({ x, y = '' }: IssuerKey): Promise<VerificationKey> {
  const { secp256k1 } = await import('@noble/curves/secp256k1.js')
  const point = Buffer.concat([Buffer.of(4), Buffer.from(x, 'base64url'), Buffer.from(y, 'base64url')])
  return { secp256k1: secp256k1.Point.fromBytes(point).toBytes() }
}

/** Returns the JWK's public members and the key, or undefined for a private, broken or unsupported JWK. */
export async function importPublicKey(
  given: unknown,
): Promise<{ jwk: IssuerKey; key: VerificationKey } | undefined> {
  if (!isObject(given) || 'd' in given) return undefined
  const { kty, crv, x, y } = given as unknown as IssuerKey
  const jwk = { kty, crv, x, y }
  if (!ALGORITHM_OF_CURVE.has(crv) || kty !== (crv === 'Ed25519' ? 'OKP' : 'EC')) return undefined
  try {
    return {
      jwk,
      key: crv === 'secp256k1' ? await secp256k1Key(jwk) : createPublicKey({ format: 'jwk', key: jwk }),
    }
  } catch {
    return undefined
  }
}

import { createPublicKey, type KeyObject } from 'node:crypto'
import type { IssuerKey } from '../../shared/credentials/trust.ts'
import { isObject } from '../base/json.ts'

/** A secp256k1 key is its point, because neither jose nor Electron's crypto library has that curve. */
export type VerificationKey = KeyObject | { secp256k1: Uint8Array }

/** The algorithm that each accepted kind of key signs with. */
const ALGORITHM_OF_KEY = new Map([
  ['EC P-256', 'ES256'],
  ['OKP Ed25519', 'EdDSA'],
  ['EC secp256k1', 'ES256K'],
  ['EC P-384', 'ES384'],
  ['EC P-521', 'ES512'],
  ['RSA', 'PS256'],
])
export const SIGNATURE_ALGORITHMS = [...ALGORITHM_OF_KEY.values()]
export const SUPPORTED_KEYS = 'P-256, P-384, P-521, Ed25519, secp256k1, or RSA of 2048 to 8192 bits'

/** A shorter key can be broken, and a longer key or exponent would let a stranger keep the door busy. */
function isFitRsaKey({ asymmetricKeyDetails }: KeyObject): boolean {
  const { modulusLength = 0, publicExponent = 0n } = asymmetricKeyDetails ?? {}
  return modulusLength >= 2048 && modulusLength <= 8192 && publicExponent > 1n && publicExponent < 2n ** 32n
}

async function secp256k1Key({ x = '', y = '' }: IssuerKey): Promise<VerificationKey> {
  const { secp256k1 } = await import('@noble/curves/secp256k1.js')
  const point = Buffer.concat([Buffer.of(4), Buffer.from(x, 'base64url'), Buffer.from(y, 'base64url')])
  return { secp256k1: secp256k1.Point.fromBytes(point).toBytes() }
}

/** Returns the JWK's public members and the key, or undefined for a private, broken or unsupported JWK. */
export async function importPublicKey(
  given: unknown,
): Promise<{ jwk: IssuerKey; key: VerificationKey } | undefined> {
  if (!isObject(given) || 'd' in given) return undefined
  const { kty, crv, x, y, n, e } = given as unknown as IssuerKey
  if (typeof kty !== 'string' || (kty !== 'RSA' && typeof crv !== 'string')) return undefined
  if (!ALGORITHM_OF_KEY.has(kty === 'RSA' ? kty : `${kty} ${crv}`)) return undefined
  const jwk: IssuerKey = kty === 'RSA' ? { kty, n, e } : { kty, crv, x, y }
  try {
    if (jwk.crv === 'secp256k1') return { jwk, key: await secp256k1Key(jwk) }
    const key = createPublicKey({ format: 'jwk', key: jwk })
    return kty !== 'RSA' || isFitRsaKey(key) ? { jwk, key } : undefined
  } catch {
    return undefined
  }
}

export function isSameKey(one: Partial<IssuerKey>, other: Partial<IssuerKey>): boolean {
  return (['crv', 'x', 'y', 'n', 'e'] as const).every((member) => one[member] === other[member])
}

/** Tells one public key from another. */
export function keyName({ x, n }: Partial<IssuerKey>): string {
  return x ?? n ?? ''
}

import type { KeyObject } from 'node:crypto'
import {
  type CompactJWSHeaderParameters,
  CompactSign,
  compactVerify,
  decodeJwt,
  decodeProtectedHeader,
  importJWK,
  type JWK,
} from 'jose'
import { isObject, type JsonObject } from '../base/json.ts'

export type VerificationKey = KeyObject | CryptoKey

/** The algorithm that each accepted curve signs with. */
const ALGORITHM_OF_CURVE: Record<string, string> = { 'P-256': 'ES256', Ed25519: 'EdDSA' }
export const SIGNATURE_ALGORITHMS = Object.values(ALGORITHM_OF_CURVE)

export interface Jwt {
  compact: string
  header: JsonObject
  payload: JsonObject
}

/** Reads a JWT and checks nothing. */
export function parseJwt(compact: string): Jwt | undefined {
  try {
    return { compact, header: decodeProtectedHeader(compact), payload: decodeJwt(compact) }
  } catch {
    return undefined
  }
}

export async function isSignedBy({ compact }: Jwt, key: VerificationKey): Promise<boolean> {
  try {
    await compactVerify(compact, key, { algorithms: SIGNATURE_ALGORITHMS })
    return true
  } catch {
    return false
  }
}

export function signJwt(
  header: CompactJWSHeaderParameters,
  payload: JsonObject,
  key: KeyObject,
): Promise<string> {
  return new CompactSign(Buffer.from(JSON.stringify(payload))).setProtectedHeader(header).sign(key)
}

/** The public members of a holder's JWK, and the key itself. Nothing for a private, broken or unsupported one. */
export async function importHolderKey(given: unknown): Promise<{ jwk: JWK; key: CryptoKey } | undefined> {
  if (!isObject(given) || 'd' in given || !Object.hasOwn(ALGORITHM_OF_CURVE, String(given.crv)))
    return undefined
  const { kty, crv, x, y } = given as JWK
  const jwk = { kty, crv, x, y }
  try {
    const key = await importJWK(jwk, ALGORITHM_OF_CURVE[String(crv)])
    return key instanceof Uint8Array ? undefined : { jwk, key }
  } catch {
    return undefined
  }
}

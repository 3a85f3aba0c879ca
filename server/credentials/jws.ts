import type { KeyObject } from 'node:crypto'
import {
  type CompactJWSHeaderParameters,
  CompactSign,
  compactVerify,
  decodeJwt,
  decodeProtectedHeader,
} from 'jose'
import { isDeeperThan, type JsonObject, MOST_JSON_LEVELS } from '../base/json.ts'
import type { VerificationKey } from './public-key.ts'

export interface Jwt {
  compact: string
  header: JsonObject
  payload: JsonObject
}

/** Reads a JWT and checks nothing. */
export function parseJwt(compact: string): Jwt | undefined {
  try {
    const jwt = { compact, header: decodeProtectedHeader(compact), payload: decodeJwt(compact) }
    return [jwt.header, jwt.payload].some((part) => isDeeperThan(MOST_JSON_LEVELS, part)) ? undefined : jwt
  } catch {
    return undefined
  }
}

async function isEs256kSigned({ compact, header }: Jwt, point: Uint8Array): Promise<boolean> {
  if (header.alg !== 'ES256K' || 'crit' in header) return false
  const { secp256k1 } = await import('@noble/curves/secp256k1.js')
  const end = compact.lastIndexOf('.')
  // JOSE, unlike Bitcoin, allows either of a signature's two forms.
  return secp256k1.verify(
    Buffer.from(compact.slice(end + 1), 'base64url'),
    Buffer.from(compact.slice(0, end)),
    point,
    { lowS: false },
  )
}

export async function isSignedBy(jwt: Jwt, key: VerificationKey): Promise<boolean> {
  try {
    if ('secp256k1' in key) return await isEs256kSigned(jwt, key.secp256k1)
    await compactVerify(jwt.compact, key, { algorithms: ['ES256', 'EdDSA', 'Ed25519'] })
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

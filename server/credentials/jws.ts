import { type KeyObject, sign, verify } from 'node:crypto'
import { base64url, type CompactJWSHeaderParameters, decodeJwt, decodeProtectedHeader } from 'jose'
import { isDeeperThan, type JsonObject, MAX_JSON_LEVELS } from '../base/json.ts'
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
    return [jwt.header, jwt.payload].some((part) => isDeeperThan(MAX_JSON_LEVELS, part)) ? undefined : jwt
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

function fitsKey(alg: unknown, { asymmetricKeyType, asymmetricKeyDetails }: KeyObject): boolean {
  if (alg === 'ES256') return asymmetricKeyDetails?.namedCurve === 'prime256v1'
  return (alg === 'EdDSA' || alg === 'Ed25519') && asymmetricKeyType === 'ed25519'
}

// This and `signJwt` call node:crypto, which takes half the CPU of jose's jobs on the thread pool.
function isSignedWith({ compact, header }: Jwt, key: KeyObject): boolean {
  if (!fitsKey(header.alg, key) || 'crit' in header) return false
  const end = compact.lastIndexOf('.')
  return verify(
    header.alg === 'ES256' ? 'sha256' : null,
    Buffer.from(compact.slice(0, end)),
    { key, dsaEncoding: 'ieee-p1363' },
    base64url.decode(compact.slice(end + 1)),
  )
}

export async function isSignedBy(jwt: Jwt, key: VerificationKey): Promise<boolean> {
  try {
    return 'secp256k1' in key ? await isEs256kSigned(jwt, key.secp256k1) : isSignedWith(jwt, key)
  } catch {
    return false
  }
}

export async function signJwt(
  header: CompactJWSHeaderParameters,
  payload: JsonObject,
  key: KeyObject,
): Promise<string> {
  if (!fitsKey(header.alg, key)) throw new Error(`The key cannot sign with ${header.alg}`)
  const signed = [header, payload]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.')
  const digest = header.alg === 'ES256' ? 'sha256' : null
  const signature = sign(digest, Buffer.from(signed), { key, dsaEncoding: 'ieee-p1363' })
  return `${signed}.${signature.toString('base64url')}`
}

import type { KeyObject } from 'node:crypto'
import {
  base64url,
  type CompactJWSHeaderParameters,
  CompactSign,
  compactVerify,
  decodeJwt,
  decodeProtectedHeader,
  SignJWT,
} from 'jose'
import { isDeeperThan, type JsonObject, MAX_JSON_LEVELS } from '../base/json.ts'
import { CredentialFault } from './fault.ts'
import { SIGNATURE_ALGORITHMS, type VerificationKey } from './public-key.ts'

const JOSE_ALGORITHMS = [...SIGNATURE_ALGORITHMS, 'Ed25519']
/** The registered signature algorithms that a fault may name, since it never quotes the input. */
const OTHER_ALGORITHMS = /^([PR]S(256|384|512)|Ed448|ESB?P?(256|320|384|512)|BP(256|384|512)R1|ML-DSA-\d\d)$/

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

/** Tells an algorithm that we lack from a forgery. `none` and the MACs are no signatures, and fail as forgeries. */
export function refuseUnsupported({ header: { alg } }: Jwt, whose: string): void {
  if (typeof alg !== 'string' || JOSE_ALGORITHMS.includes(alg) || /^(none$|HS|$)/i.test(alg)) return
  const named = OTHER_ALGORITHMS.test(alg) ? `The algorithm ${alg}` : 'The algorithm'
  throw new CredentialFault(
    'unsupported_algorithm',
    `${named} of ${whose} signature is not supported. Use one of ${SIGNATURE_ALGORITHMS.join(', ')}.`,
  )
}

/** Neither jose nor Electron's crypto library has this curve. */
async function isEs256kSigned({ compact, header }: Jwt, point: Uint8Array): Promise<boolean> {
  if (header.alg !== 'ES256K') return false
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

/** Checks the signature only. Other requests run meanwhile, so spend a nonce or an offer after this, not around it. */
export async function isSignedBy(jwt: Jwt, key: VerificationKey): Promise<boolean> {
  // jose would accept `b64`, under which the signed payload is not the one that `parseJwt` read.
  if ('crit' in jwt.header) return false
  try {
    if ('secp256k1' in key) return await isEs256kSigned(jwt, key.secp256k1)
    await compactVerify(jwt.compact, key, { algorithms: JOSE_ALGORITHMS })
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
  return new SignJWT(payload).setProtectedHeader(header).sign(key)
}

/** For a library that encodes `header.payload` itself, and asks only for the signature. */
export async function es256SignatureOf(signingInput: string, key: KeyObject): Promise<string> {
  const [, payload = ''] = signingInput.split('.')
  const header = { ...decodeProtectedHeader(`${signingInput}.`), alg: 'ES256' }
  const jws = await new CompactSign(base64url.decode(payload)).setProtectedHeader(header).sign(key)
  if (!jws.startsWith(`${signingInput}.`)) throw new Error('jose has encoded the header differently')
  return jws.slice(signingInput.length + 1)
}

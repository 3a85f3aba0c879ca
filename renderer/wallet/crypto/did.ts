// The DID methods that hold their key themselves, so that nothing has to be fetched.
import { ed25519 } from '@noble/curves/ed25519.js'
import { p256 } from '@noble/curves/nist.js'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { base58 } from '@scure/base'
import { requiredTextAt, textAt } from '../json.ts'
import { decodeJson, encodeJson, fromBase64url, utf8 } from './encoding.ts'
import { jwkOfPoint, pointOfJwk, type PublicJwk } from './jwk.ts'

export type DidMethod = 'did:jwk' | 'did:key'

const P256_CODEC = '8024'
const CURVES = new Map([
  [P256_CODEC, 'P-256'],
  ['ed01', 'Ed25519'],
  ['e701', 'secp256k1'],
])

export function holdsItsKey(did: string): boolean {
  return /^did:(jwk:|key:z)/.test(did)
}

export function didIn(keyUrl: string): string {
  return keyUrl.replace(/#.*/, '')
}

export function didOf(jwk: PublicJwk, method: DidMethod): string {
  if (method === 'did:jwk') return `did:jwk:${encodeJson(jwk)}`
  const compressed = p256.Point.fromBytes(pointOfJwk(jwk)).toBytes(true)
  return `did:key:z${base58.encode(concatBytes(hexToBytes(P256_CODEC), compressed))}`
}

export function keyUrlOf(did: string): string {
  return `${did}#${did.startsWith('did:key:') ? did.slice('did:key:'.length) : '0'}`
}

export function isDidOf(did: string, jwk: PublicJwk): boolean {
  if (!holdsItsKey(did)) return false
  const { curve, bytes } = keyIn(did)
  if (curve !== 'P-256') return false
  const { x, y } = jwkOfPoint(p256.Point.fromBytes(bytes).toBytes(false))
  return x === jwk.x && y === jwk.y
}

export function isSignedByDid(jwt: string, did: string): boolean {
  const [head = '', body = '', signature = '', ...rest] = jwt.split('.')
  if (rest.length > 0 || !holdsItsKey(did)) return false
  const { curve, bytes } = keyIn(did)
  const signed = [fromBase64url(signature), utf8(`${head}.${body}`), bytes] as const
  switch (`${curve} ${textAt(decodeJson(head), 'alg')}`) {
    case 'P-256 ES256':
      return p256.verify(...signed, { lowS: false })
    case 'secp256k1 ES256K':
      return secp256k1.verify(...signed, { lowS: false })
    case 'Ed25519 EdDSA':
    case 'Ed25519 Ed25519':
      return ed25519.verify(...signed)
    default:
      return false
  }
}

function keyIn(did: string): { curve: string | undefined; bytes: Uint8Array } {
  if (did.startsWith('did:key:')) {
    const decoded = base58.decode(did.slice('did:key:z'.length))
    return { curve: CURVES.get(bytesToHex(decoded.subarray(0, 2))), bytes: decoded.subarray(2) }
  }
  const jwk = decodeJson(did.slice('did:jwk:'.length).replace(/=+$/, ''))
  const [x, y] = [requiredTextAt(jwk, 'x'), textAt(jwk, 'y')]
  return { curve: textAt(jwk, 'crv'), bytes: y ? pointOfJwk({ x, y }) : fromBase64url(x) }
}

import { hash, verify } from 'node:crypto'
import { base58 } from '@scure/base'
import { base64url, flattenedVerify } from 'jose'
import { isObject, type JsonObject, parseJson } from '../../base/json.ts'
import type { VerificationKey } from '../public-key.ts'
import type { Canonical } from './graph/canonical.ts'

interface Suite {
  /** The proof's member that holds the signature. */
  member: 'jws' | 'proofValue'
  curves: string[]
}

const SUITES = new Map<unknown, Suite>([
  ['Ed25519Signature2018', { member: 'jws', curves: ['Ed25519'] }],
  ['Ed25519Signature2020', { member: 'proofValue', curves: ['Ed25519'] }],
  ['JsonWebSignature2020', { member: 'jws', curves: ['Ed25519', 'P-256', 'secp256k1'] }],
  ['EcdsaSecp256k1Signature2019', { member: 'jws', curves: ['secp256k1'] }],
])
const CRYPTOSUITES = new Map<unknown, Suite>([
  ['eddsa-rdfc-2022', { member: 'proofValue', curves: ['Ed25519'] }],
])
const CURVE_OF_ALGORITHM = new Map<unknown, string>([
  ['EdDSA', 'Ed25519'],
  ['ES256', 'P-256'],
  ['ES256K', 'secp256k1'],
])

export const SIGNING_SUITE = 'Ed25519Signature2018'

export function suiteOf({ type, cryptosuite }: JsonObject): Suite | undefined {
  return type === 'DataIntegrityProof' ? CRYPTOSUITES.get(cryptosuite) : SUITES.get(type)
}

/** Returns what a proof signs. In a detached JWS, this is the unencoded payload. */
export function signedBytes({ proof, document }: Canonical): Buffer {
  return Buffer.concat([proof, document].map((quads) => hash('sha256', quads, 'buffer')))
}

export interface Signature {
  curve: string
  bytes: Uint8Array
  jwsHeader?: string
}

function detachedJws(text: string): Signature | undefined {
  const [, jwsHeader = '', signature = ''] = /^([\w-]{1,2000})\.\.([\w-]{86})$/.exec(text) ?? []
  const header = parseJson(Buffer.from(jwsHeader, 'base64url').toString())
  if (!isObject(header) || header.b64 !== false || JSON.stringify(header.crit) !== '["b64"]') return undefined
  const curve = CURVE_OF_ALGORITHM.get(header.alg)
  return curve ? { curve, jwsHeader, bytes: Buffer.from(signature, 'base64url') } : undefined
}

function multibase(text: string): Signature | undefined {
  const isBase58 = /^z[1-9A-HJ-NP-Za-km-z]{64,88}$/.test(text)
  return isBase58 ? { curve: 'Ed25519', bytes: base58.decode(text.slice(1)) } : undefined
}

/** Returns undefined unless the signature has the form that the proof's suite makes. */
export function signatureIn(proof: JsonObject): Signature | undefined {
  const suite = suiteOf(proof)
  const text = suite && proof[suite.member]
  if (!suite || typeof text !== 'string') return undefined
  const signature = suite.member === 'jws' ? detachedJws(text) : multibase(text)
  return signature && suite.curves.includes(signature.curve) ? signature : undefined
}

export async function isSignatureOf(
  { curve, bytes, jwsHeader }: Signature,
  canonical: Canonical,
  signer: { jwk: { crv?: string }; key: VerificationKey },
): Promise<boolean> {
  const { jwk, key } = signer
  if (jwk.crv !== curve || bytes.length !== 64) return false
  const payload = signedBytes(canonical)
  if ('secp256k1' in key) {
    const { secp256k1 } = await import('@noble/curves/secp256k1.js')
    const signed = Buffer.concat([Buffer.from(`${jwsHeader}.`), payload])
    return secp256k1.verify(bytes, signed, key.secp256k1, { lowS: false })
  }
  // A `proofValue` is a bare Ed25519 signature, and not a JWS.
  if (jwsHeader === undefined) return verify(null, payload, key, bytes)
  return flattenedVerify({ protected: jwsHeader, payload, signature: base64url.encode(bytes) }, key).then(
    () => true,
    () => false,
  )
}

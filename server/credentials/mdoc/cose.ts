import { type KeyObject, sign, verify } from 'node:crypto'
import type { Sign1 } from '@owf/mdoc'
import type { JsonObject } from '../../base/json.ts'
import type { VerificationKey } from '../public-key.ts'
import type { ExpectedIssuer } from '../shown.ts'
import type { Candidate } from '../trust/candidates.ts'
import type { Trust } from '../trust/trust.ts'
import type { Holder } from '../unsigned.ts'

export const ES256 = -7
export const HEADER = { algorithm: 1, critical: 2, keyId: 4, type: 16, chain: 33 }
const KEY = { type: 1, curve: -1, x: -2, y: -3 }

/** Each curve has an older algorithm number, and a newer one that names the curve too. */
const CURVES = [
  { crv: 'P-256', id: 1, inNode: 'prime256v1', digest: 'sha256', algorithms: [ES256, -9] },
  { crv: 'P-384', id: 2, inNode: 'secp384r1', digest: 'sha384', algorithms: [-35, -51] },
  { crv: 'P-521', id: 3, inNode: 'secp521r1', digest: 'sha512', algorithms: [-36, -52] },
  { crv: 'Ed25519', id: 6, inNode: 'ed25519', digest: null, algorithms: [-8, -19] },
]
const ALGORITHMS = CURVES.flatMap(({ algorithms }) => algorithms)

export const CURVE_NAMES = CURVES.map(({ crv }) => crv)
/** The entry for `mso_mdoc` in a verifier's `vp_formats_supported`. */
export const MDOC_ALGORITHMS = { issuerauth_alg_values: ALGORITHMS, deviceauth_alg_values: ALGORITHMS }

export function isSignedWith(message: Sign1, key: VerificationKey, detachedPayload?: Uint8Array): boolean {
  const { headers } = message.protectedHeaders
  if (!('asymmetricKeyType' in key) || headers.has(HEADER.critical)) return false
  const name = key.asymmetricKeyDetails?.namedCurve ?? key.asymmetricKeyType
  const curve = CURVES.find(({ inNode }) => inNode === name)
  if (!curve?.algorithms.some((algorithm) => algorithm === headers.get(HEADER.algorithm))) return false
  try {
    const signed = message.toBeSigned({ detachedPayload })
    return verify(curve.digest, signed, { key, dsaEncoding: 'ieee-p1363' }, message.signature)
  } catch {
    // The payload is missing, or is there where it must be detached.
    return false
  }
}

export function es256Signature(bytes: Uint8Array, key: KeyObject): Uint8Array {
  return sign('sha256', bytes, { key, dsaEncoding: 'ieee-p1363' })
}

export function certificatesOf(message: Sign1): Buffer[] {
  const chain: unknown[] = message.certificateChain
  return chain.filter((der) => der instanceof Uint8Array).map((der) => Buffer.from(der))
}

/** Throws a `CredentialFault` unless an accepted issuer signed it. A status list has no `docType`. */
export function signerOf(
  message: Sign1,
  expected: ExpectedIssuer,
  trust: Trust,
  docType?: string,
): Promise<Candidate> {
  const isBy = ({ key }: Candidate): Promise<boolean> => Promise.resolve(isSignedWith(message, key))
  return trust.signerOfChain(expected, certificatesOf(message), isBy, docType)
}

/** A lone certificate is written without a list. */
export function chainHeader(x5c: string[]): Uint8Array | Uint8Array[] {
  const chain = x5c.map((der) => Buffer.from(der, 'base64'))
  return chain.length === 1 && chain[0] ? chain[0] : chain
}

/** Returns undefined for a curve that is not supported. */
export function jwkOf(coseKey: Map<unknown, unknown>): JsonObject | undefined {
  const crv = CURVES.find(({ id }) => id === coseKey.get(KEY.curve))?.crv
  const [x, y] = [KEY.x, KEY.y]
    .map((label) => coseKey.get(label))
    .map((part) => (part instanceof Uint8Array ? Buffer.from(part).toString('base64url') : undefined))
  if (!crv) return undefined
  return crv === 'Ed25519' ? { kty: 'OKP', crv, x } : { kty: 'EC', crv, x, y }
}

/** Returns undefined for a curve that is not supported. */
export function coseKeyOf({ kty, crv, x = '', y }: Holder): Map<number, unknown> | undefined {
  const curve = CURVES.find((one) => one.crv === crv)
  if (!curve) return undefined
  const key = new Map<number, unknown>([
    [KEY.type, kty === 'OKP' ? 1 : 2],
    [KEY.curve, curve.id],
    [KEY.x, Buffer.from(x, 'base64url')],
  ])
  return y ? key.set(KEY.y, Buffer.from(y, 'base64url')) : key
}

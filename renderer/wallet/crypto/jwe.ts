import { gcm } from '@noble/ciphers/aes.js'
import { p256 } from '@noble/curves/nist.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { concatBytes, randomBytes } from '@noble/hashes/utils.js'
import { encodeJson, toBase64url, utf8 } from './encoding.ts'
import { jwkOfPoint, pointOfJwk } from './jwk.ts'

export interface Recipient {
  kid: string
  x: string
  y: string
}

export const CONTENT_ENCRYPTION = 'A128GCM'
const KEY_BYTES = 16
const IV_BYTES = 12
const TAG_BYTES = 16

/** A compact JWE by direct key agreement (ECDH-ES) with a P-256 key. */
export function encryptJson(recipient: Recipient, value: unknown): string {
  const ephemeral = p256.utils.randomSecretKey()
  const epk = jwkOfPoint(p256.getPublicKey(ephemeral, false))
  const header = encodeJson({ alg: 'ECDH-ES', enc: CONTENT_ENCRYPTION, kid: recipient.kid, epk })
  const sharedX = p256.getSharedSecret(ephemeral, pointOfJwk(recipient)).slice(1)
  const iv = randomBytes(IV_BYTES)
  const sealed = gcm(contentKey(sharedX), iv, utf8(header)).encrypt(utf8(JSON.stringify(value)))
  const parts = [iv, sealed.slice(0, -TAG_BYTES), sealed.slice(-TAG_BYTES)]
  return [header, '', ...parts.map((part) => toBase64url(part))].join('.')
}

/** The Concat KDF of RFC 7518, 4.6.2: one round, with empty `apu` and `apv`. */
function contentKey(sharedX: Uint8Array): Uint8Array {
  const algorithm = utf8(CONTENT_ENCRYPTION)
  const info = [uint32(algorithm.length), algorithm, uint32(0), uint32(0), uint32(KEY_BYTES * 8)]
  return sha256(concatBytes(uint32(1), sharedX, ...info)).slice(0, KEY_BYTES)
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value)
}

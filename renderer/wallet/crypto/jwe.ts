import { cbc, gcm } from '@noble/ciphers/aes.js'
import { p256 } from '@noble/curves/nist.js'
import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { concatBytes, randomBytes } from '@noble/hashes/utils.js'
import { encodeJson, toBase64url, utf8 } from './encoding.ts'
import { jwkOfPoint, pointOfJwk } from './jwk.ts'

export const CIPHERS = ['A128GCM', 'A256GCM', 'A128CBC-HS256'] as const
type Cipher = (typeof CIPHERS)[number]

export interface Recipient {
  enc: Cipher
  kid: string | undefined
  x: string
  y: string
}

const TAG_BYTES = 16

/** A compact JWE by direct key agreement (ECDH-ES) with a P-256 key. */
export function encryptText(recipient: Recipient, text: string, cty?: string): string {
  const { enc, kid } = recipient
  const ephemeral = p256.utils.randomSecretKey()
  const epk = jwkOfPoint(p256.getPublicKey(ephemeral, false))
  const header = encodeJson({ alg: 'ECDH-ES', enc, kid, cty, epk })
  const key = contentKey(enc, p256.getSharedSecret(ephemeral, pointOfJwk(recipient)).slice(1))
  const parts = (enc === 'A128CBC-HS256' ? sealCbc : sealGcm)(key, utf8(header), utf8(text))
  return [header, '', ...parts.map((part) => toBase64url(part))].join('.')
}

function sealGcm(key: Uint8Array, header: Uint8Array, plain: Uint8Array): Uint8Array[] {
  const iv = randomBytes(12)
  const sealed = gcm(key, iv, header).encrypt(plain)
  return [iv, sealed.slice(0, -TAG_BYTES), sealed.slice(-TAG_BYTES)]
}

/** RFC 7518, 5.2.2.1. */
function sealCbc(key: Uint8Array, header: Uint8Array, plain: Uint8Array): Uint8Array[] {
  const iv = randomBytes(16)
  const sealed = cbc(key.slice(16), iv).encrypt(plain)
  const covered = concatBytes(header, iv, sealed, uint32(0), uint32(header.length * 8))
  return [iv, sealed, hmac(sha256, key.slice(0, 16), covered).slice(0, TAG_BYTES)]
}

/** The Concat KDF of RFC 7518, 4.6.2: one round, with empty `apu` and `apv`. */
function contentKey(enc: Cipher, sharedX: Uint8Array): Uint8Array {
  const [algorithm, bytes] = [utf8(enc), enc === 'A128GCM' ? 16 : 32]
  const info = [uint32(algorithm.length), algorithm, uint32(0), uint32(0), uint32(bytes * 8)]
  return sha256(concatBytes(uint32(1), sharedX, ...info)).slice(0, bytes)
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value)
}

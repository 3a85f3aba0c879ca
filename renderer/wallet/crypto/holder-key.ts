import { p256 } from '@noble/curves/nist.js'
import { jwkOfPoint, type PublicJwk } from './jwk.ts'

/** The key that a pass is bound to, in a form that IndexedDB can keep. Only this module reads `secret`. */
export interface HolderKey {
  publicJwk: PublicJwk
  secret: CryptoKey | Uint8Array
}

export async function createHolderKey(): Promise<HolderKey> {
  // Browsers withhold `subtle` from pages on plain http.
  if (!crypto.subtle) {
    const secret = p256.utils.randomSecretKey()
    return { secret, publicJwk: jwkOfPoint(p256.getPublicKey(secret, false)) }
  }
  const pair = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign'])
  const point = new Uint8Array(await crypto.subtle.exportKey('raw', pair.publicKey))
  return { secret: pair.privateKey, publicJwk: jwkOfPoint(point) }
}

/** An ES256 signature. */
export async function sign({ secret }: HolderKey, data: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  if (secret instanceof Uint8Array) return p256.sign(data, secret)
  return new Uint8Array(await crypto.subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, secret, data))
}

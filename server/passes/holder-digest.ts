import type { JWK } from 'jose'
import { sha256 } from '../base/digest.ts'

/** Names a wallet's key for one pass, so that two passes of one wallet cannot be linked. A curve point's x is enough. */
export function holderDigest(passId: string, { kty, crv, x, n, e }: JWK): string {
  const numbers = (kty === 'RSA' ? [n, e] : [x]).map((part) =>
    Buffer.from(String(part), 'base64url').toString('hex'),
  )
  return sha256(JSON.stringify([passId, kty, kty === 'RSA' ? '' : crv, numbers])).slice(0, 22)
}

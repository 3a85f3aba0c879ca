import { didIn, didOf, isDidOf, keyUrlOf } from '../../crypto/did.ts'
import { randomToken } from '../../crypto/encoding.ts'
import { createHolderKey, type HolderKey } from '../../crypto/holder-key.ts'
import { signJwt } from '../../crypto/jws.ts'
import { holderNamedBy, parseCredential } from '../credential.ts'

const LIFETIME_S = 300
/** A verifier whose clock is behind would refuse a presentation that is valid from this very second. */
const BACKDATING_S = 30

/** The DID by which the credential knows this key, or else the key's `did:jwk`. */
export function holderDid(credential: string | undefined, { publicJwk }: HolderKey): string {
  const named = didIn((credential && holderNamedBy(parseCredential(credential))) ?? '')
  return isDidOf(named, publicJwk) ? named : didOf(publicJwk, 'did:jwk')
}

/** A presentation in a JWT. If the card has no key, a single-use key signs it. */
export async function presentJwtVc(
  credential: string,
  held: HolderKey | undefined,
  binding: { aud: string; nonce: string; iat: number },
): Promise<string> {
  const key = held ?? (await createHolderKey())
  const holder = holderDid(credential, key)
  const vp = {
    '@context': ['https://www.w3.org/2018/credentials/v1'],
    type: ['VerifiablePresentation'],
    holder,
    verifiableCredential: [credential],
  }
  const times = { nbf: binding.iat - BACKDATING_S, exp: binding.iat + LIFETIME_S }
  const jti = `urn:gatehouse:presentation:${randomToken()}`
  return signJwt(key, { typ: 'JWT', kid: keyUrlOf(holder) }, { iss: holder, jti, ...binding, ...times, vp })
}

import { Disclosure, getClaimsSync, getSDAlgAndPayload } from '@sd-jwt/core'
import { asText, isDeeperThan, isObject, type JsonObject, MAX_JSON_LEVELS } from '../../base/json.ts'
import { keyInDid } from '../did.ts'
import { CredentialFault } from '../fault.ts'
import { isSignedBy, type Jwt, parseJwt } from '../jws.ts'
import { importPublicKey } from '../public-key.ts'
import type { ExpectedBinding } from '../shown.ts'
import { isFreshProof } from '../times.ts'
import { hasher } from './hasher.ts'

export interface SdJwt {
  jwt: Jwt
  disclosures: string[]
  /** Empty where there is none. */
  keyBinding: string
  /** What `sd_hash` covers, exactly as it was received. */
  boundText: string
}

/** Splits an SD-JWT and checks nothing. */
export function parseSdJwt(text: string): SdJwt | undefined {
  const [first = '', ...disclosures] = text.split('~')
  const keyBinding = disclosures.pop()
  const jwt = parseJwt(first)
  if (!jwt || keyBinding === undefined) return undefined
  return { jwt, disclosures, keyBinding, boundText: text.slice(0, text.length - keyBinding.length) }
}

/** Checks every disclosure, and returns the claims that they add up to. The issuer's signature is `Trust`'s to check. */
export function disclosedClaims({ jwt, disclosures }: SdJwt): JsonObject {
  let claims: JsonObject
  try {
    const hash = { alg: getSDAlgAndPayload(jwt.payload)._sd_alg, hasher }
    const decoded = disclosures.map((text) => Disclosure.fromEncodeSync(text, hash))
    claims = getClaimsSync<JsonObject>(jwt.payload, decoded, hasher)
  } catch {
    throw new CredentialFault('bad_signature', 'A disclosure is not one that the issuer signed.')
  }
  if (isDeeperThan(MAX_JSON_LEVELS, claims))
    throw new CredentialFault('bad_signature', 'The claims are nested too deeply.')
  return claims
}

/** Call this once the issuer's signature has vouched for `cnf` and `_sd_alg`. */
export async function verifyKeyBinding(
  sdJwt: SdJwt,
  { audience, nonce, now }: ExpectedBinding,
): Promise<void> {
  const fault = (problem: string): Error =>
    new CredentialFault('bad_holder_proof', `The key binding ${problem}.`)
  const { cnf } = sdJwt.jwt.payload
  const binding = parseJwt(sdJwt.keyBinding)
  if (!binding) throw fault('is missing')
  if (binding.header.typ !== 'kb+jwt') throw fault('does not have the type kb+jwt')
  const holder = isObject(cnf) && (await importPublicKey(cnf.jwk ?? (await keyInDid(asText(cnf.kid)))))
  if (!holder || !(await isSignedBy(binding, holder.key)))
    throw fault("is not signed by the credential's key")
  const { payload } = binding
  if (payload.nonce !== nonce) throw fault('has the wrong nonce')
  if (payload.aud !== audience) throw fault('has the wrong audience')
  const digest = hasher(sdJwt.boundText, getSDAlgAndPayload(sdJwt.jwt.payload)._sd_alg)
  if (payload.sd_hash !== digest.toString('base64url')) throw fault('has the wrong sd_hash')
  if (!isFreshProof(payload.iat, now)) throw fault("is too old or too new; check the phone's clock")
}

import { didIn, holdsItsKey, isDidOf, isSignedByDid } from '../crypto/did.ts'
import { decodeJson } from '../crypto/encoding.ts'
import type { HolderKey } from '../crypto/holder-key.ts'
import { verifyJwt } from '../crypto/jws.ts'
import { orFail } from '../errors.ts'
import { type JsonObject, textAt, valueAt } from '../json.ts'
import { type Credential, holderNamedBy, parseCredential } from './credential.ts'

/** The claims of a credential in any format that the wallet holds, if it is intact and bound to `key`. */
export function checkOtherCredential(text: string, key: HolderKey | undefined): JsonObject {
  return orFail('bad_pass', () => {
    const credential = parseCredential(text)
    checkSignature(credential)
    const isBound = key
      ? isBoundTo(credential, key)
      : valueAt(credential.w3c ?? credential.claims, 'cnf') === undefined
    if (!isBound) throw new Error('The credential is bound to another key')
    return credential.claims
  })
}

/** A key that would have to be fetched is left to the verifier: the credential came from the issuer's own endpoint. */
function checkSignature({ jwt, claims, w3c }: Credential): void {
  const [head = '', , signature] = jwt.split('.')
  const header = decodeJson(head)
  if (!signature || textAt(header, 'alg') === 'none') throw new Error('The credential is not signed')
  const issuer = textAt(w3c ?? claims, 'iss') ?? ''
  if (valueAt(header, 'x5c') && textAt(header, 'alg') === 'ES256') verifyJwt(jwt)
  else if (holdsItsKey(issuer) && !isSignedByDid(jwt, didIn(issuer)))
    throw new Error('The signature does not match')
}

function isBoundTo(credential: Credential, { publicJwk }: HolderKey): boolean {
  const jwk = valueAt(credential.w3c ?? credential.claims, 'cnf', 'jwk')
  if (jwk) return textAt(jwk, 'x') === publicJwk.x && textAt(jwk, 'y') === publicJwk.y
  return isDidOf(didIn(holderNamedBy(credential) ?? ''), publicJwk)
}

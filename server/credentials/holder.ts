import { asText, isObject, type JsonObject } from '../base/json.ts'
import { keyInDid } from './did.ts'
import { importPublicKey, type VerificationKey } from './public-key.ts'
import type { Holder } from './unsigned.ts'

/** The key that a holder's JWT names: by `jwk`, or by a did:key or did:jwk in `kid`, which may be relative to `iss`. */
export async function holderNamedIn(
  { jwk, kid }: JsonObject,
  iss: unknown,
): Promise<{ jwk: Holder; key: VerificationKey } | undefined> {
  // Some wallets send the key's thumbprint as `kid` beside it.
  if (jwk !== undefined) return importPublicKey(jwk)
  const named = typeof kid === 'string' ? kid : ''
  const didUrl = named.startsWith('did:') ? named : `${asText(iss)}${named.startsWith('#') ? named : ''}`
  const imported = await importPublicKey(await keyInDid(didUrl))
  return imported && { key: imported.key, jwk: { ...imported.jwk, kid: didUrl } }
}

/** Returns the key that a credential is bound to, or undefined for a bearer credential or a DID that needs a network. */
export async function boundKey({ cnf, sub }: JsonObject): Promise<Holder | undefined> {
  const named = isObject(cnf) ? (cnf.jwk ?? (await keyInDid(asText(cnf.kid)))) : await keyInDid(asText(sub))
  return (await importPublicKey(named))?.jwk
}

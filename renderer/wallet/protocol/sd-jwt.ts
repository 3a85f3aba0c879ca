import { decodeJson, digest } from '../crypto/encoding.ts'
import type { HolderKey } from '../crypto/holder-key.ts'
import { signJwt } from '../crypto/jws.ts'
import { type JsonObject, listAt, requiredTextAt, valueAt } from '../json.ts'
import { kioskSeconds } from './clock.ts'

export const SD_JWT_FORMAT = 'dc+sd-jwt'

export interface Disclosure {
  name: string
  value: unknown
  encoded: string
}

export interface SdJwt {
  jwt: string
  /** The plain claims and the disclosable ones. */
  claims: JsonObject
  disclosures: Disclosure[]
}

/** Reads an SD-JWT as issued. Passes have disclosures at the top level only; any other is an error. */
export function parseSdJwt(credential: string): SdJwt {
  const [jwt = '', ...parts] = credential.split('~')
  if (parts.pop() !== '') throw new Error('An issued SD-JWT ends in ~')
  const payload = decodeJson(jwt.split('.')[1] ?? '') as JsonObject
  const digests = listAt(payload, '_sd')
  const disclosures = parts.map((encoded) => {
    if (!digests.includes(digest(encoded))) throw new Error('The issuer did not sign this disclosure')
    const fields = decodeJson(encoded)
    return { name: requiredTextAt(fields, 1), value: valueAt(fields, 2), encoded }
  })
  const disclosed = Object.fromEntries(disclosures.map(({ name, value }) => [name, value]))
  return { jwt, claims: { ...disclosed, ...payload }, disclosures }
}

/** The issuer's JWT with these disclosures alone, and a key binding for one request. */
export async function presentSdJwt(
  { jwt, disclosures }: Pick<SdJwt, 'jwt' | 'disclosures'>,
  key: HolderKey,
  binding: { aud: string; nonce: string },
): Promise<string> {
  const shown = [jwt, ...disclosures.map(({ encoded }) => encoded), ''].join('~')
  const payload = { ...binding, iat: kioskSeconds(), sd_hash: digest(shown) }
  return shown + (await signJwt(key, { typ: 'kb+jwt' }, payload))
}

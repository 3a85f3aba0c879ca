import { decodeJson, digest } from '../crypto/encoding.ts'
import type { HolderKey } from '../crypto/holder-key.ts'
import { signJwt } from '../crypto/jws.ts'
import { isObject, type JsonObject, textAt, textsAt } from '../json.ts'
import { kioskSeconds } from './clock.ts'

export const SD_JWT_FORMAT = 'dc+sd-jwt'

export type ClaimPath = (string | number)[]

export interface Disclosure {
  /** Where its value stands among the claims. */
  path: ClaimPath
  value: unknown
  encoded: string
}

export interface SdJwt {
  jwt: string
  /** The plain claims and the disclosed ones, at every depth. */
  claims: JsonObject
  disclosures: Disclosure[]
}

/** Reads an SD-JWT without a key binding (RFC 9901, 7.1). */
export function parseSdJwt(credential: string): SdJwt {
  const [jwt = '', ...parts] = credential.split('~')
  if (parts.pop() !== '') throw new Error('An issued SD-JWT ends in ~')
  const byDigest = new Map(parts.map((encoded) => [digest(encoded), encoded]))
  const placed = new Map<string, Disclosure>()

  /** The disclosure behind a digest. `index` is its place if it is an array's element. */
  function disclose(hash: string, parent: ClaimPath, index?: number): Disclosure[] {
    const encoded = byDigest.get(hash)
    if (encoded === undefined) return []
    const fields = decodeJson(encoded)
    const step = index ?? textAt(fields, 1)
    if (!Array.isArray(fields) || fields.length !== (index === undefined ? 3 : 2) || step === undefined) {
      throw new Error('A disclosure is malformed')
    }
    if (placed.has(encoded)) throw new Error('A digest occurs twice')
    const disclosure: Disclosure = { path: [...parent, step], value: undefined, encoded }
    placed.set(encoded, disclosure)
    disclosure.value = unpack(fields.at(-1), disclosure.path)
    return [disclosure]
  }

  function unpack(node: unknown, path: ClaimPath): unknown {
    if (Array.isArray(node)) {
      const items: unknown[] = []
      for (const item of node) {
        const hash = textAt(item, '...')
        if (hash === undefined) items.push(unpack(item, [...path, items.length]))
        else items.push(...disclose(hash, path, items.length).map(({ value }) => value))
      }
      return items
    }
    if (!isObject(node)) return node
    const entries = [
      ...Object.entries(node)
        .filter(([name]) => name !== '_sd')
        .map(([name, value]) => [name, unpack(value, [...path, name])] as const),
      ...textsAt(node, '_sd')
        .flatMap((hash) => disclose(hash, path))
        // Digests are sorted or shuffled, while disclosures come in the issuer's order.
        .sort((a, b) => parts.indexOf(a.encoded) - parts.indexOf(b.encoded))
        .map(({ path, value }) => [String(path.at(-1)), value] as const),
    ]
    const object = Object.fromEntries(entries)
    if (Object.keys(object).length < entries.length) throw new Error('A claim occurs twice')
    return object
  }

  const claims = unpack(decodeJson(jwt.split('.')[1] ?? ''), [])
  if (!isObject(claims)) throw new Error('The payload is no object')
  if (placed.size < parts.length) throw new Error('The issuer did not sign this disclosure')
  return { jwt, claims, disclosures: parts.flatMap((encoded) => placed.get(encoded) ?? []) }
}

export function joinSdJwt({ jwt, disclosures }: Pick<SdJwt, 'jwt' | 'disclosures'>): string {
  return [jwt, ...disclosures.map(({ encoded }) => encoded), ''].join('~')
}

/** The issuer's JWT with these disclosures alone, and, if it has a key, a key binding for one request. */
export async function presentSdJwt(
  part: Pick<SdJwt, 'jwt' | 'disclosures'>,
  key: HolderKey | undefined,
  binding: { aud: string; nonce: string; iat?: number },
): Promise<string> {
  const shown = joinSdJwt(part)
  if (!key) return shown
  const payload = { iat: kioskSeconds(), ...binding, sd_hash: digest(shown) }
  return shown + (await signJwt(key, { typ: 'kb+jwt' }, payload))
}

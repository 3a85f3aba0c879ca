import { p256 } from '@noble/curves/nist.js'
import { base64 } from '@scure/base'
import { type JsonObject, requiredTextAt, textAt, textsAt } from '../json.ts'
import { publicKeyOfCertificate } from './certificate.ts'
import { decodeJson, encodeJson, fromBase64url, toBase64url, utf8 } from './encoding.ts'
import { type HolderKey, sign } from './holder-key.ts'

export async function signJwt(key: HolderKey, header: JsonObject, payload: JsonObject): Promise<string> {
  const signed = `${encodeJson({ alg: 'ES256', ...header })}.${encodeJson(payload)}`
  return `${signed}.${toBase64url(await sign(key, utf8(signed)))}`
}

/** Checks a JWT against the first certificate of its own `x5c`. Whether to trust `leaf` is up to the caller. */
export function verifyJwt(
  jwt: string,
  type?: string,
): { payload: unknown; leaf: Uint8Array; chain: Uint8Array[] } {
  const [head, body, signature, ...rest] = jwt.split('.')
  if (!head || !body || !signature || rest.length > 0) throw new Error('Not a signed JWT')
  const header = decodeJson(head)
  if (textAt(header, 'alg') !== 'ES256' || (type && textAt(header, 'typ') !== type)) {
    throw new Error(`Not an ES256 ${type ?? 'JWT'}`)
  }
  const leaf = base64.decode(requiredTextAt(header, 'x5c', 0))
  // JOSE allows either of the two values of s.
  const genuine = p256.verify(
    fromBase64url(signature),
    utf8(`${head}.${body}`),
    publicKeyOfCertificate(leaf),
    {
      lowS: false,
    },
  )
  if (!genuine) throw new Error('The signature does not match')
  return { payload: decodeJson(body), leaf, chain: textsAt(header, 'x5c').map((der) => base64.decode(der)) }
}

import { base58 } from '@scure/base'
import type { IssuerKey } from '../../shared/credentials/trust.ts'
import { isLoopbackUrl } from '../base/addresses.ts'
import { asText, isObject, type JsonObject, parseJson } from '../base/json.ts'

const MAX_MULTIKEY_LENGTH = 400
/** EBSI's did:key holds a whole JWK. */
const JWK_CODEC = 'd1d603'
const EC_CODECS = new Map([
  ['8024', { crv: 'P-256', load: async () => (await import('@noble/curves/nist.js')).p256 }],
  ['8124', { crv: 'P-384', load: async () => (await import('@noble/curves/nist.js')).p384 }],
  ['8224', { crv: 'P-521', load: async () => (await import('@noble/curves/nist.js')).p521 }],
  ['e701', { crv: 'secp256k1', load: async () => (await import('@noble/curves/secp256k1.js')).secp256k1 }],
])

function base64url(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('base64url')
}

function ecKey(crv: string, point: Uint8Array): JsonObject {
  const middle = (point.length + 1) / 2
  return { kty: 'EC', crv, x: base64url(point.subarray(1, middle)), y: base64url(point.subarray(middle)) }
}

/** `z`, then base58 of a multicodec prefix and the key, which for the EC curves is a compressed point. */
async function multikeyToJwk(multikey: unknown): Promise<JsonObject | undefined> {
  if (typeof multikey !== 'string' || !multikey.startsWith('z') || multikey.length > MAX_MULTIKEY_LENGTH)
    return undefined
  try {
    const bytes = Buffer.from(base58.decode(multikey.slice(1)))
    if (bytes.toString('hex', 0, 3) === JWK_CODEC) return JSON.parse(bytes.toString('utf8', 3)) as JsonObject
    const key = bytes.subarray(2)
    const codec = bytes.toString('hex', 0, 2)
    if (codec === 'ed01') return { kty: 'OKP', crv: 'Ed25519', x: base64url(key) }
    const curve = EC_CODECS.get(codec)
    return curve && ecKey(curve.crv, (await curve.load()).Point.fromBytes(key).toBytes(false))
  } catch {
    // Not base58, or not a point on its curve.
  }
  return undefined
}

/** The JWK that a did:key or did:jwk spells out, with or without a fragment. It needs no network. */
export async function keyInDid(didUrl: string): Promise<unknown> {
  const [, method, id = ''] = /^did:(key|jwk):([\w-]+)(#.*)?$/.exec(didUrl) ?? []
  if (method === 'jwk') return parseJson(Buffer.from(id, 'base64url').toString())
  return method === 'key' ? multikeyToJwk(id) : undefined
}

/** For a P-256 or Ed25519 key. */
export function didKeyOf({ crv, x = '', y = '' }: IssuerKey): string {
  const parity = (Buffer.from(y, 'base64url').at(-1) ?? 0) & 1
  const head = crv === 'Ed25519' ? [0xed, 0x01] : [0x80, 0x24, 2 + parity]
  return `did:key:z${base58.encode(Buffer.concat([Buffer.from(head), Buffer.from(x, 'base64url')]))}`
}

export function didJwkOf({ crv, e, kty, n, x, y }: Partial<Record<keyof IssuerKey, string>>): string {
  return `did:jwk:${base64url(Buffer.from(JSON.stringify({ crv, e, kty, n, x, y })))}`
}

/** The URL of a did:key's or did:jwk's one key. */
export function keyUrlOf(did: string): string {
  return `${did}#${did.startsWith('did:jwk:') ? 0 : did.slice('did:key:'.length)}`
}

export function didWebUrl(did: string): string | undefined {
  const [, host, path] = /^did:web:([a-z0-9.-]+(?:%3A\d+)?)((?::[\w.%-]+)*)$/i.exec(did) ?? []
  const url =
    host &&
    URL.parse(`https://${decodeURIComponent(host)}${path?.replaceAll(':', '/') || '/.well-known'}/did.json`)
  if (!url) return undefined
  return isLoopbackUrl(url) ? url.href.replace('https', 'http') : url.href
}

/** The keys that a DID document lets sign credentials, each with its fragment as `kid`. */
export async function assertionKeys(document: JsonObject): Promise<unknown[]> {
  const fragment = (id: unknown): string => asText(id).replace(/^.*#/, '')
  const methods = [document.verificationMethod].flat().filter(isObject)
  const asserting = [document.assertionMethod]
    .flat()
    .map((entry) =>
      typeof entry === 'string' ? methods.find(({ id }) => fragment(id) === fragment(entry)) : entry,
    )
    .filter(isObject)
  return Promise.all(
    asserting.map(async ({ id, type, publicKeyJwk, publicKeyMultibase, publicKeyBase58 }) => {
      if (isObject(publicKeyJwk)) return { ...publicKeyJwk, kid: fragment(id) }
      const isOldEd25519 =
        type === 'Ed25519VerificationKey2018' && /^[1-9A-HJ-NP-Za-km-z]{32,44}$/.test(asText(publicKeyBase58))
      const jwk = isOldEd25519
        ? { kty: 'OKP', crv: 'Ed25519', x: base64url(base58.decode(asText(publicKeyBase58))) }
        : await multikeyToJwk(publicKeyMultibase)
      return { ...jwk, kid: fragment(id) }
    }),
  )
}

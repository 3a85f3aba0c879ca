import { createECDH, createPrivateKey, type KeyObject } from 'node:crypto'
import type { KeyImport } from '../../../shared/credentials/keys.ts'
import { invalid, pemBlocks } from './pem.ts'

const FIELD = 'privateKey'
const ONLY_P256 = 'Only EC keys on the curve P-256 can sign here.'
const PUBLIC_ONLY = 'This is only the public part of a key.'

type Jwk = Record<string, unknown>

function parsed(parse: () => KeyObject, cause: string): KeyObject {
  try {
    return parse()
  } catch {
    throw invalid(FIELD, cause)
  }
}

/** Computes the public point from `d`, because some builds of Node do not check the one in a JWK. */
function publicPoint(d: Buffer): Buffer {
  try {
    const curve = createECDH('prime256v1')
    curve.setPrivateKey(d)
    return curve.getPublicKey().subarray(1)
  } catch {
    throw invalid(`${FIELD}.d`, 'This is not a private key on P-256.')
  }
}

function fromJwk(jwk: Jwk): KeyObject {
  if (jwk.kty === undefined) throw invalid(`${FIELD}.kty`, 'It is missing, so this is not a JWK.')
  if (jwk.kty !== 'EC' || jwk.crv !== 'P-256') throw invalid(FIELD, ONLY_P256)
  if (jwk.alg !== undefined && jwk.alg !== 'ES256') throw invalid(`${FIELD}.alg`, 'Only ES256 can be used.')
  if (jwk.use !== undefined && jwk.use !== 'sig') throw invalid(`${FIELD}.use`, 'The key is not for signing.')
  if (jwk.d === undefined) throw invalid(`${FIELD}.d`, PUBLIC_ONLY)
  const member = (name: string): Buffer => {
    const value = jwk[name]
    const bytes = Buffer.from(typeof value === 'string' ? value : '', 'base64url')
    if (bytes.length === 0 || bytes.length > 32)
      throw invalid(`${FIELD}.${name}`, 'Give 32 bytes in base64url.')
    // Some tools drop leading zeros.
    return Buffer.concat([Buffer.alloc(32 - bytes.length), bytes])
  }
  const [d, x, y] = [member('d'), member('x'), member('y')]
  if (!publicPoint(d).equals(Buffer.concat([x, y])))
    throw invalid(`${FIELD}.d`, 'It does not belong to x and y.')
  const text = (bytes: Buffer): string => bytes.toString('base64url')
  return createPrivateKey({
    format: 'jwk',
    key: { kty: 'EC', crv: 'P-256', d: text(d), x: text(x), y: text(y) },
  })
}

function fromPem(text: string): KeyObject {
  if (/BEGIN ENCRYPTED|Proc-Type: *4, *ENCRYPTED/.test(text)) {
    throw invalid(FIELD, 'The key has a password. Remove it first, with: openssl pkey -in FILE')
  }
  if (text.includes('BEGIN PKCS12')) {
    throw invalid(FIELD, 'This is a PKCS #12 file. Convert it first, with: openssl pkcs12 -nodes -in FILE')
  }
  const blocks = pemBlocks(FIELD, text)
  const [block, another] = blocks.filter(({ label }) => label.endsWith('PRIVATE KEY'))
  if (!block)
    throw invalid(FIELD, blocks.length > 0 ? PUBLIC_ONLY : 'This is neither a JWK nor a key in PEM.')
  if (another) throw invalid(FIELD, 'There are several keys here. Import one at a time.')
  const type = ({ 'PRIVATE KEY': 'pkcs8', 'EC PRIVATE KEY': 'sec1' } as const)[block.label]
  if (!type) throw invalid(FIELD, `${ONLY_P256} Give one as PKCS #8 or SEC 1.`)
  const key = parsed(() => createPrivateKey({ key: block.der, format: 'der', type }), 'The key is damaged.')
  if (key.asymmetricKeyDetails?.namedCurve !== 'prime256v1') throw invalid(FIELD, ONLY_P256)
  return fromJwk({ ...key.export({ format: 'jwk' }) })
}

/** Text that was pasted from a chat or a wiki may still have its code fence. */
function unfenced(text: string): string {
  return text
    .trim()
    .replace(/^```\w*|```$/g, '')
    .trim()
}

function jwkIn(text: string): Jwk {
  try {
    return JSON.parse(text) as Jwk
  } catch {
    throw invalid(FIELD, 'The JWK is not valid JSON.')
  }
}

function onlyKey(json: Jwk): Jwk {
  if (!Array.isArray(json.keys)) return json
  if (json.keys.length !== 1) throw invalid(FIELD, 'The key set must hold exactly one key.')
  return { ...(json.keys[0] as Jwk) }
}

/** `certificates` are those that came along: a JWK's `x5c`, or the rest of a PEM file. */
export function readPrivateKey(input: KeyImport['privateKey']): {
  key: KeyObject
  kid?: unknown
  certificates?: string[]
} {
  if (typeof input === 'string' && !unfenced(input).startsWith('{')) {
    return { key: fromPem(input), certificates: input.includes('BEGIN CERTIFICATE-') ? [input] : undefined }
  }
  const jwk = onlyKey(typeof input === 'string' ? jwkIn(unfenced(input)) : input)
  return {
    key: fromJwk(jwk),
    kid: jwk.kid,
    certificates: Array.isArray(jwk.x5c) ? jwk.x5c.map(String) : undefined,
  }
}

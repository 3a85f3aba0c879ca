// An issuer and a wallet for ISO mdoc, with their own CBOR. They share no code with the server or its library.
import { hash, KeyObject, randomBytes, sign } from 'node:crypto'
import { deflateSync } from 'node:zlib'
import { DAY } from '../../shared/base/clock.ts'
import { encryptAnswer, fetchRequest, newHolder, postAnswer, seconds } from './plain-wallet.ts'

export const MDL = 'org.iso.18013.5.1.mDL'
export const MDL_NAMESPACE = 'org.iso.18013.5.1'
export const MDL_QUERY = {
  credentials: [
    {
      id: 'licence',
      format: 'mso_mdoc',
      meta: { doctype_value: MDL },
      claims: [{ path: [MDL_NAMESPACE, 'given_name'] }],
    },
  ],
}

const CURVES = {
  'P-256': { id: 1, alg: -7, digest: 'sha256' },
  'P-384': { id: 2, alg: -35, digest: 'sha384' },
  'P-521': { id: 3, alg: -36, digest: 'sha512' },
  Ed25519: { id: 6, alg: -8, digest: null },
  brainpoolP256r1: { id: 256, alg: -7, digest: 'sha256' },
}

class Encoded {
  bytes
  constructor(...parts) {
    this.bytes = Buffer.concat(parts)
  }
}

function head(kind, number) {
  if (number < 24) return Buffer.of((kind << 5) | number)
  const size = number < 2 ** 8 ? 0 : number < 2 ** 16 ? 1 : 2
  const bytes = Buffer.alloc(1 + 2 ** size, (kind << 5) | (24 + size))
  bytes.writeUIntBE(number, 1, 2 ** size)
  return bytes
}

export function cbor(value) {
  if (value instanceof Encoded) return value.bytes
  if (value === null || typeof value === 'boolean')
    return Buffer.of(value === null ? 0xf6 : value ? 0xf5 : 0xf4)
  if (typeof value === 'number') return value < 0 ? head(1, -1 - value) : head(0, value)
  if (value instanceof Uint8Array) return Buffer.concat([head(2, value.length), value])
  if (typeof value === 'string') return Buffer.concat([head(3, Buffer.byteLength(value)), Buffer.from(value)])
  if (Array.isArray(value)) return Buffer.concat([head(4, value.length), ...value.map(cbor)])
  const entries = (value instanceof Map ? [...value] : Object.entries(value)).filter(
    ([, one]) => one !== undefined,
  )
  return Buffer.concat([head(5, entries.length), ...entries.flat().map(cbor)])
}

export const raw = (bytes) => new Encoded(bytes)
export const tagged = (tag, value) => new Encoded(head(6, tag), cbor(value))
export const fullDate = (text) => tagged(1004, text)
const embedded = (value) => tagged(24, cbor(value))
const dateTime = (time) => tagged(0, new Date(time).toISOString().replace(/\.\d+/, ''))
const numbered = (members) => new Map(Object.entries(members).map(([label, one]) => [Number(label), one]))
const chainOf = ({ x5c }) =>
  x5c.length > 1 ? x5c.map((der) => Buffer.from(der, 'base64')) : Buffer.from(x5c[0], 'base64')

/** A COSE_Sign1 by anything with a `jwk` and either a `privateKey` or `signBytes`. */
function sign1(signer, payload, { header = {}, unprotected = {}, isDetached = false }) {
  const { alg, digest } = CURVES[signer.jwk.crv]
  const protectedBytes = cbor(numbered({ 1: alg, ...header }))
  const signed = cbor(['Signature1', protectedBytes, Buffer.alloc(0), payload])
  const { privateKey } = signer
  const key = privateKey instanceof CryptoKey ? KeyObject.from(privateKey) : privateKey
  const signature = key ? sign(digest, signed, { key, dsaEncoding: 'ieee-p1363' }) : signer.signBytes(signed)
  return [protectedBytes, numbered(unprotected), isDetached ? null : payload, signature]
}

function coseKey({ kty, crv, x, y }) {
  const bytes = (text) => text && Buffer.from(text, 'base64url')
  return numbered({ 1: kty === 'OKP' ? 1 : 2, '-1': CURVES[crv].id, '-2': bytes(x), '-3': bytes(y) })
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]))

/** A held mdoc from a signer that `certify` made. `claims` are by namespace, and times in milliseconds. */
export async function issueMdoc(signer, options = {}) {
  const {
    doctype = MDL,
    claims = { [MDL_NAMESPACE]: { given_name: 'Ada' } },
    holder = await newHolder(),
    validFrom = Date.now() - 1000,
    validUntil = Date.now() + DAY,
    digestAlgorithm = 'SHA-256',
    status,
  } = options
  const nameSpaces = mapValues(claims, (elements) =>
    Object.entries(elements).map(([elementIdentifier, elementValue], digestID) =>
      embedded({ digestID, random: randomBytes(16), elementIdentifier, elementValue }),
    ),
  )
  const digestOf = (item) => hash(digestAlgorithm.replace('-', ''), cbor(item), 'buffer')
  const mso = embedded({
    version: '1.0',
    digestAlgorithm,
    valueDigests: mapValues(nameSpaces, (items) => new Map(items.map(digestOf).entries())),
    deviceKeyInfo: { deviceKey: coseKey(holder.jwk) },
    docType: doctype,
    validityInfo: mapValues({ signed: validFrom, validFrom, validUntil }, dateTime),
    status,
  })
  const issuerAuth = sign1(signer, cbor(mso), { unprotected: { 33: chainOf(signer) } })
  const issuerSigned = { nameSpaces, issuerAuth }
  return { holder, doctype, issuerSigned, credential: cbor(issuerSigned).toString('base64url') }
}

/** `request` has the parameters of OID4VP 1.0, and over the browser's API an `origin`. Annex C has `encryptionInfo`. */
export function transcriptFor(request) {
  const { client_id = null, nonce = null, response_uri, response_mode, origin, encryptionInfo } = request
  const { crv, kty, x, y } = request.client_metadata?.jwks?.keys[0] ?? {}
  const thumbprint = response_mode?.endsWith('.jwt')
    ? hash('sha256', JSON.stringify({ crv, kty, x, y }), 'buffer')
    : null
  const [name, info] = encryptionInfo
    ? ['dcapi', [encryptionInfo, origin]]
    : origin
      ? ['OpenID4VPDCAPIHandover', [origin, nonce, thumbprint]]
      : ['OpenID4VPHandover', [client_id, nonce, thumbprint, response_uri ?? null]]
  return [null, null, [name, hash('sha256', cbor(info), 'buffer')]]
}

/** Returns base64url. It shows every element of the credential. */
export function deviceResponse({ holder, credential, doctype }, request, { selfSaid = {}, deviceAuth } = {}) {
  const nameSpaces = embedded(selfSaid)
  const signed = cbor(embedded(['DeviceAuthentication', transcriptFor(request), doctype, nameSpaces]))
  deviceAuth ??= { deviceSignature: sign1(holder, signed, { isDetached: true }) }
  const issuerSigned = raw(Buffer.from(credential, 'base64url'))
  const documents = [{ docType: doctype, issuerSigned, deviceSigned: { nameSpaces, deviceAuth } }]
  return cbor({ version: '1.0', documents, status: 0 }).toString('base64url')
}

/** Answers under `queryId`, or else under the id of the query that asks for the mdoc's type. */
export async function presentMdoc(held, challenge, queryId?) {
  const request = await fetchRequest(challenge)
  const { credentials } = request.dcql_query
  queryId ??= (credentials.find(({ meta }) => meta?.doctype_value === held.doctype) ?? credentials[0]).id
  const vp_token = { [queryId]: [deviceResponse(held, request)] }
  return postAnswer(request, { response: await encryptAnswer(request, { vp_token }) })
}

/** A Token Status List in its CWT form, with one bit for each entry. */
export function cwtList(signer, uri, { revoked = [], type = 'application/statuslist+cwt' } = {}) {
  const bytes = Buffer.alloc(8)
  for (const index of revoked) bytes[index >> 3] |= 1 << (index & 7)
  const claims = numbered({ 2: uri, 6: seconds(), 65533: { bits: 1, lst: deflateSync(bytes) } })
  return cbor(tagged(18, sign1(signer, cbor(claims), { header: { 16: type, 33: chainOf(signer) } })))
}

// Signs with jsonld and Node's or noble's curves, and with none of the server's linked-data code.
import { generateKeyPairSync, hash, sign } from 'node:crypto'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { base58 } from '@scure/base'
import jsonld from 'jsonld'
import { didJwkOf, didKeyOf, keyUrlOf } from '../../server/credentials/did.ts'
import { BUNDLED } from '../../server/credentials/ldp/bundled.ts'

export const V1 = 'https://www.w3.org/2018/credentials/v1'
export const VOCAB = { '@vocab': 'https://club.example/terms#' }
const SUITE_CONTEXTS = {
  Ed25519Signature2020: 'https://w3id.org/security/suites/ed25519-2020/v1',
  JsonWebSignature2020: 'https://w3id.org/security/suites/jws-2020/v1',
  DataIntegrityProof: 'https://w3id.org/security/data-integrity/v2',
}
const USUAL_SUITES = {
  EdDSA: 'Ed25519Signature2018',
  ES256: 'JsonWebSignature2020',
  ES256K: 'EcdsaSecp256k1Signature2019',
}
export const SUITES = [
  ['Ed25519Signature2018', 'EdDSA'],
  ['Ed25519Signature2020', 'EdDSA'],
  ['DataIntegrityProof', 'EdDSA'],
  ['JsonWebSignature2020', 'EdDSA'],
  ['JsonWebSignature2020', 'ES256'],
  ['JsonWebSignature2020', 'ES256K'],
  ['EcdsaSecp256k1Signature2019', 'ES256K'],
]

const encode = (value) => Buffer.from(value).toString('base64url')

/** Contexts that a test adds for its wallets. */
export const walletContexts = new Map()

export async function documentLoader(url) {
  const document = BUNDLED.get(url) ?? walletContexts.get(url)
  if (!document) throw new Error(`No context ${url}`)
  return { documentUrl: url, document }
}

function newKey(alg) {
  if (alg === 'ES256K') {
    const secret = secp256k1.utils.randomSecretKey()
    const point = secp256k1.getPublicKey(secret, false)
    const jwk = { kty: 'EC', crv: 'secp256k1', x: encode(point.slice(1, 33)), y: encode(point.slice(33)) }
    return { jwk, signBytes: (bytes) => secp256k1.sign(bytes, secret) }
  }
  const { publicKey, privateKey: key } =
    alg === 'EdDSA' ? generateKeyPairSync('ed25519') : generateKeyPairSync('ec', { namedCurve: 'P-256' })
  return {
    jwk: publicKey.export({ format: 'jwk' }),
    privateJwk: key.export({ format: 'jwk' }),
    signBytes: (bytes) => sign(alg === 'EdDSA' ? null : 'sha256', bytes, { key, dsaEncoding: 'ieee-p1363' }),
  }
}

/** Serves wherever a `didHolder` does, and as an issuer too. */
export function ldHolder(alg = 'EdDSA') {
  const { jwk, privateJwk, signBytes } = newKey(alg)
  const did = alg === 'ES256K' ? didJwkOf(jwk) : didKeyOf(jwk)
  async function signJwt(header, payload) {
    const signed = [{ alg, ...header }, payload].map((part) => encode(JSON.stringify(part))).join('.')
    return `${signed}.${encode(signBytes(Buffer.from(signed)))}`
  }
  return { alg, jwk, privateJwk, did, kid: keyUrlOf(did), signBytes, sign: signJwt }
}

/** `options` are the proof's members. Like a careless signer, it leaves out of the graph what no context defines. */
export async function withProof(unsigned, signer, options = {}) {
  const { type = USUAL_SUITES[signer.alg] } = options
  const contexts = [...new Set([unsigned['@context'], SUITE_CONTEXTS[type] ?? []].flat())]
  const document = { ...unsigned, '@context': contexts }
  const proof = JSON.parse(
    JSON.stringify({
      ...(type === 'DataIntegrityProof' && { cryptosuite: 'eddsa-rdfc-2022' }),
      created: new Date().toISOString(),
      verificationMethod: signer.kid,
      proofPurpose: 'assertionMethod',
      ...options,
      type,
    }),
  )
  const hashes = []
  for (const part of [{ ...proof, '@context': contexts }, document])
    hashes.push(
      hash('sha256', await jsonld.canonize(part, { documentLoader, safe: false, base: null }), 'buffer'),
    )
  if (type === 'DataIntegrityProof' || type === 'Ed25519Signature2020') {
    const proofValue = `z${base58.encode(signer.signBytes(Buffer.concat(hashes)))}`
    return { ...document, proof: { ...proof, proofValue } }
  }
  const header = encode(JSON.stringify({ alg: signer.alg, b64: false, crit: ['b64'] }))
  const signature = signer.signBytes(Buffer.concat([Buffer.from(`${header}.`), ...hashes]))
  return { ...document, proof: { ...proof, jws: `${header}..${encode(signature)}` } }
}

/** Like `jwtPresentation`. Without a credential it is a DIDAuth. `request` needs only `nonce` and `client_id`. */
export function ldPresentation({ holder, credential }, request, { proof = {}, document = {} } = {}) {
  const presentation = {
    '@context': [V1],
    type: ['VerifiablePresentation'],
    holder: holder.did,
    ...(credential && { verifiableCredential: [credential].flat() }),
    ...document,
  }
  const binding = { proofPurpose: 'authentication', challenge: request.nonce, domain: request.client_id }
  return withProof(presentation, holder, { ...binding, ...proof })
}

/** Another issuer's crew card, before it is signed. */
export function crewDocument(issuer, holder, more = {}) {
  return {
    '@context': [V1, VOCAB],
    id: `urn:uuid:${crypto.randomUUID()}`,
    type: ['VerifiableCredential', 'CrewCard'],
    issuer: issuer.did,
    issuanceDate: '2020-01-01T00:00:00Z',
    credentialSubject: { id: holder.did, name: 'Ada' },
    ...more,
  }
}

// Another organisation's issuer, with its own keys, certificates and status lists. It shares no code with the server.
import 'reflect-metadata'
import { constants, generateKeyPairSync, createPublicKey, hash, sign } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { deflateSync, gzipSync } from 'node:zlib'
import * as x509 from '@peculiar/x509'
import { onTestFinished } from 'vitest'
import { encodeJson, newHolder, seconds } from './plain-wallet.ts'

export const MEMBER = 'urn:example:member'
export const MEMBER_QUERY = {
  credentials: [
    { id: 'card', format: 'dc+sd-jwt', meta: { vct_values: [MEMBER] }, claims: [{ path: ['name'] }] },
  ],
}

const ECDSA = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }

const CURVES = { ES256: 'P-256', ES256K: 'secp256k1', ES384: 'P-384', ES512: 'P-521' }

export function newKey(alg = 'ES256', bits = 2048) {
  const { privateKey, publicKey } =
    alg === 'EdDSA'
      ? generateKeyPairSync('ed25519')
      : alg in CURVES
        ? generateKeyPairSync('ec', { namedCurve: CURVES[alg] })
        : generateKeyPairSync('rsa', { modulusLength: bits })
  return { alg, privateKey, jwk: publicKey.export({ format: 'jwk' }) }
}

export function signWith({ alg, privateKey }, header, payload) {
  const text = `${encodeJson({ alg, ...header })}.${encodeJson(payload)}`
  const signature = sign(
    alg === 'EdDSA' ? null : `sha${/384|512/.exec(alg)?.[0] ?? 256}`,
    Buffer.from(text),
    {
      key: privateKey,
      ...(alg === 'PS256' && { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 }),
      dsaEncoding: 'ieee-p1363',
    },
  )
  return `${text}.${signature.toString('base64url')}`
}

/** A key with a certificate from `by`, or signed by itself. `x5c` leaves out the root. */
export async function certify({
  by,
  ca = false,
  pathLength,
  uri,
  extensions = [],
  keyId,
  alg,
  bits,
  name,
  ...dates
} = {}) {
  const key = newKey(alg, bits)
  const publicKey = new x509.PublicKey(
    createPublicKey(key.privateKey).export({ type: 'spki', format: 'der' }),
  )
  const subject = `CN=${name ?? (key.jwk.x ?? key.jwk.n.slice(0, 40)).replace(/\W/g, '')}`
  const subjectKeyId = keyId
    ? new x509.SubjectKeyIdentifierExtension(keyId)
    : await x509.SubjectKeyIdentifierExtension.create(publicKey)
  const certificate = await x509.X509CertificateGenerator.create({
    subject,
    issuer: by?.subject ?? subject,
    publicKey,
    signingKey: (by ?? key).privateKey.toCryptoKey(ECDSA, false, ['sign']),
    signingAlgorithm: ECDSA,
    notBefore: new Date(Date.now() - 86_400_000),
    ...dates,
    extensions: [
      new x509.BasicConstraintsExtension(ca, pathLength, true),
      subjectKeyId,
      new x509.AuthorityKeyIdentifierExtension(by?.keyId ?? subjectKeyId.keyId),
      ...(uri ? [new x509.SubjectAlternativeNameExtension([{ type: 'url', value: uri }])] : []),
      ...extensions,
    ],
  })
  const x5c = [certificate.toString('base64'), ...(by?.isRoot === false ? by.x5c : [])]
  return { ...key, subject, keyId: subjectKeyId.keyId, isRoot: !by, x5c, pem: certificate.toString('pem') }
}

/** A held credential, with `disclosed` as disclosures and `plain` in the payload. */
export async function issueCard(signer, plain, disclosed = { name: 'Ada' }, header = {}) {
  const holder = await newHolder()
  const disclosures = Object.entries(disclosed).map(([name, value]) =>
    encodeJson([crypto.randomUUID(), name, value]),
  )
  const _sd = disclosures.map((text) => hash('sha256', text, 'base64url'))
  const payload = { vct: MEMBER, iat: seconds(), cnf: { jwk: holder.jwk }, _sd, ...plain }
  const jwt = signWith(signer, { typ: 'dc+sd-jwt', x5c: signer.x5c, ...header }, payload)
  return { holder, credential: [jwt, ...disclosures, ''].join('~') }
}

export function tokenList(
  signer,
  uri,
  { marks = {}, bits = 2, size = 64, typ = 'statuslist+jwt', ...claims } = {},
) {
  const bytes = Buffer.alloc((size * bits) / 8)
  for (const [index, value] of Object.entries(marks))
    bytes[Math.floor((index * bits) / 8)] |= value << ((index * bits) % 8)
  const status_list = { bits, lst: deflateSync(bytes).toString('base64url') }
  return signWith(signer, { typ, x5c: signer.x5c }, { sub: uri, iat: seconds(), status_list, ...claims })
}

export function bitstringList(signer, uri, { issuer, statusPurpose, set }) {
  const bytes = Buffer.alloc(16_384)
  for (const index of set) bytes[index >> 3] |= 0x80 >> (index & 7)
  const credentialSubject = {
    type: 'BitstringStatusList',
    statusPurpose,
    encodedList: `u${gzipSync(bytes).toString('base64url')}`,
  }
  const type = ['VerifiableCredential', 'BitstringStatusListCredential']
  return signWith(
    signer,
    { typ: 'vc+jwt', x5c: signer.x5c },
    { id: uri, type, issuer, validFrom: new Date().toISOString(), credentialSubject },
  )
}

/** A web server on loopback. A page is text, an object for JSON, or a function that answers by itself. */
export async function startSite() {
  const [pages, requests] = [{}, []]
  const server = createServer((request, response) => {
    requests.push(request)
    const page = pages[request.url]
    if (typeof page === 'function') return page(request, response)
    response.writeHead(page ? 200 : 404).end(typeof page === 'object' ? JSON.stringify(page) : page)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const stop = () => server.close().closeAllConnections()
  onTestFinished(stop)
  return { url: `http://127.0.0.1:${server.address().port}`, pages, requests, stop }
}

/** A club with a root, a signer under it, and one status list on its site. */
export async function startClub(iss = 'https://club.example') {
  const site = await startSite()
  const root = await certify({ ca: true })
  const signer = await certify({ by: root, uri: iss })
  const listUri = `${site.url}/list`
  const publish = (options) => (site.pages['/list'] = tokenList(signer, listUri, options))
  publish()
  const card = (idx = 0, disclosed?, plain = {}) =>
    issueCard(signer, { iss, status: { status_list: { uri: listUri, idx } }, ...plain }, disclosed)
  return { ...site, iss, root, signer, listUri, publish, card }
}

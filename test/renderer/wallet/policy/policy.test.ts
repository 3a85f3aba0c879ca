import 'reflect-metadata'
import { createHash } from 'node:crypto'
import * as x509 from '@peculiar/x509'
import { exportJWK, SignJWT } from 'jose'
import { expect, onTestFinished, test, vi } from 'vitest'
import { policyObjection } from '../../../../renderer/wallet/policy/policy.ts'
import { webhookReceiver } from '../../../support/webhook-receiver.ts'
import { sha256 } from '../support.ts'

vi.stubGlobal('location', new URL('http://127.0.0.1:1/wallet'))

const EC = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }
const RSA = {
  name: 'RSASSA-PKCS1-v1_5',
  modulusLength: 2048,
  publicExponent: Uint8Array.of(1, 0, 1),
  hash: 'SHA-256',
}
const SHOP = 'https://shop.test/k/abc/main'

async function certify({
  by,
  ca = false,
  names = [],
  algorithm = EC,
  notAfter = new Date(Date.now() + 86_400_000),
  extensions = [],
} = {}) {
  const keys = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify'])
  const alternatives = names.map((value) => ({ type: value.includes(':') ? 'url' : 'dns', value }))
  const certificate = await x509.X509CertificateGenerator.create({
    subject: 'CN=Same',
    issuer: 'CN=Same',
    notBefore: new Date(0),
    notAfter,
    publicKey: keys.publicKey,
    signingKey: (by?.keys ?? keys).privateKey,
    signingAlgorithm: by?.algorithm ?? algorithm,
    extensions: [
      new x509.BasicConstraintsExtension(ca, undefined, true),
      ...(names.length > 0 ? [new x509.SubjectAlternativeNameExtension(alternatives)] : []),
      ...extensions,
    ],
  })
  const { keyId } = await x509.SubjectKeyIdentifierExtension.create(keys.publicKey)
  const aki = Buffer.from(keyId, 'hex').toString('base64url')
  return {
    keys,
    algorithm,
    keyId,
    aki,
    der: Buffer.from(certificate.rawData),
    pem: certificate.toString('pem'),
  }
}

const requestOf = (chain, rest = {}) => ({
  clientId: `x509_hash:${sha256(chain[0].der)}`,
  proof: 'certificate',
  chain: chain.map(({ der }) => der),
  responseUri: `${SHOP}/oid4vp/response`,
  attestations: [],
  ...rest,
})
const venueWith = async (answer) => (await webhookReceiver(answer)).url
const judge = (policy, values, request, issuer) => policyObjection({ policy, values }, request, issuer)

const root = await certify({ ca: true })
const middle = await certify({ by: root, ca: true })
const shop = await certify({ by: middle, names: [SHOP, 'shop.test'] })
const stranger = await certify({ ca: true })

test('no policy allows anyone, and an unknown one nobody', async () => {
  expect(await policyObjection(undefined, requestOf([stranger]))).toBeUndefined()
  expect(await judge('none', undefined, requestOf([stranger]))).toBeUndefined()
  expect(await judge('weekdays', [], requestOf([shop]))).toBe('cannot_tell')
})

test.each([requestOf([shop]).clientId, SHOP, 'https://shop.test', 'https://shop.test/', 'shop.test'])(
  'an allow list with %s allows the shop, and not one who claims its name',
  async (value) => {
    expect(await judge('allowList', ['https://other.test', value], requestOf([shop]))).toBeUndefined()
    const impostor = await certify({ names: [SHOP, 'shop.test'] })
    const elsewhere = requestOf([impostor], { responseUri: 'https://shop.test.evil.test/response' })
    expect(await judge('allowList', [value], elsewhere)).toBe('not_listed')
    expect(await judge('allowList', [value], requestOf([stranger]))).toBe('not_listed')
  },
)

test('a dialect that proves less opens no policy', async () => {
  const { clientId } = requestOf([shop])
  for (const proof of ['unsigned', 'unchecked']) {
    for (const [policy, values] of [
      ['allowList', [clientId, SHOP]],
      ['rootOfTrust', [root.pem]],
      ['attestationBased', []],
    ])
      expect(await judge(policy, values, requestOf([shop, middle], { proof }))).toBe('cannot_tell')
  }
  const named = { proof: 'host', clientId: 'shop.test' }
  expect(await judge('allowList', ['shop.test'], requestOf([shop], named))).toBeUndefined()
  expect(await judge('allowList', ['shop.test'], requestOf([shop], { ...named, byRedirect: true }))).toBe(
    'cannot_tell',
  )
  const did = requestOf([shop], { proof: 'did', clientId: 'did:key:zShop', chain: [] })
  expect(await judge('allowList', ['did:key:zShop'], did)).toBeUndefined()
  expect(await judge('allowList', [SHOP], did)).toBe('not_listed')
  expect(await judge('rootOfTrust', [root.pem], did)).toBe('not_trusted')
})

test('an allow list tells the tenants of one origin apart', async () => {
  const neighbour = requestOf([shop], { responseUri: `${SHOP}2/oid4vp/response` })
  expect(await judge('allowList', [SHOP], neighbour)).toBe('not_listed')
})

test('a root of trust is known by PEM, key identifier, fingerprint or venue', async () => {
  const fingerprint = createHash('sha256').update(root.der).digest('hex').toUpperCase().match(/../g).join(':')
  const forged = await certify({ by: stranger })
  for (const value of [root.pem, root.aki, root.keyId, fingerprint, await venueWith({ text: root.pem })]) {
    expect(await judge('rootOfTrust', [value], requestOf([shop, middle, root]))).toBeUndefined()
    expect(await judge('rootOfTrust', [value], requestOf([forged, middle, root]))).toBe('not_trusted')
  }
})

test("a root that the chain leaves out is read at the signer's venue, and held against the identifier", async () => {
  const leafOf = async (by) => certify({ by, names: [await venueWith({ text: by.pem })] })
  expect(await judge('rootOfTrust', [root.aki], requestOf([await leafOf(root)]))).toBeUndefined()
  const claimant = await certify({
    ca: true,
    extensions: [new x509.SubjectKeyIdentifierExtension(root.keyId)],
  })
  expect(await judge('rootOfTrust', [root.aki], requestOf([await leafOf(claimant)]))).toBe('not_trusted')
})

test('a chain through a leaf, or one that has expired, is not trusted', async () => {
  for (const chain of [
    [await certify({ by: shop }), shop, middle],
    [await certify({ by: root, notAfter: new Date(1000) })],
  ]) {
    expect(await judge('rootOfTrust', [root.pem], requestOf(chain))).toBe('not_trusted')
  }
})

test('a root that cannot be read withholds, unless another vouches', async () => {
  const down = await venueWith({ status: 500 })
  expect(await judge('rootOfTrust', [down], requestOf([shop, middle]))).toBe('cannot_tell')
  expect(await judge('rootOfTrust', [down, root.pem], requestOf([shop, middle]))).toBeUndefined()
})

test('without WebCrypto an ECDSA chain is checked, and an RSA one withholds', async () => {
  const rsa = await certify({ ca: true, algorithm: RSA })
  const underRsa = requestOf([await certify({ by: rsa })])
  expect(await judge('rootOfTrust', [rsa.pem], underRsa)).toBeUndefined()
  const subtle = vi.spyOn(crypto, 'subtle', 'get').mockReturnValue(undefined)
  onTestFinished(() => subtle.mockRestore())
  expect(await judge('rootOfTrust', [root.pem], requestOf([shop, middle]))).toBeUndefined()
  expect(await judge('rootOfTrust', [rsa.pem], underRsa)).toBe('cannot_tell')
})

const VCT = 'https://example.com/member-card'
const registrar = await certify({ by: root })
const ruleWith = (trusted_authorities) => ({
  claims: [{ id: 'card', path: ['given_name'] }],
  credentials: [{ id: 'card', format: 'sd-jwt-dc', meta: { vct_values: VCT }, trusted_authorities }],
  credential_sets: [{ options: [['card']] }],
})
const RULE = ruleWith([{ type: 'aki', values: [root.aki] }])

async function attested(changes = {}, chain = [registrar, root]) {
  const claims = {
    vct: VCT,
    given_name: 'Shop',
    cnf: { jwk: await exportJWK(shop.keys.publicKey) },
    ...changes,
  }
  const jwt = await new SignJWT(claims)
    .setProtectedHeader({ alg: 'ES256', x5c: chain.map(({ der }) => der.toString('base64')) })
    .sign(chain[0].keys.privateKey)
  return requestOf([shop], { attestations: ['junk', jwt] })
}

test("an attestation bound to the signer's key or client id meets the rule", async () => {
  for (const changes of [{}, { cnf: undefined, sub: requestOf([shop]).clientId }]) {
    expect(await judge('attestationBased', [RULE], await attested(changes))).toBeUndefined()
  }
})

test.each([
  ['is missing', () => requestOf([shop])],
  ['is of another type', () => attested({ vct: 'other' })],
  ['lacks a claim', () => attested({ given_name: undefined })],
  ['has expired', () => attested({ exp: 1 })],
  ['is bound to nobody', () => attested({ cnf: undefined })],
  ["is someone else's", async () => attested({ cnf: { jwk: await exportJWK(stranger.keys.publicKey) } })],
  ['is self-made', () => attested({}, [stranger, root])],
])('an attestation that %s withholds', async (_, request) => {
  expect(await judge('attestationBased', [RULE], await request())).toBe('not_attested')
})

test("a rule without authorities trusts the credential's issuer alone, and a trusted list cannot be checked", async () => {
  const issuer = await venueWith({ text: root.pem })
  expect(await judge('attestationBased', [ruleWith()], await attested(), issuer)).toBeUndefined()
  expect(await judge('attestationBased', [ruleWith()], await attested({}, [stranger]), issuer)).toBe(
    'not_attested',
  )
  const listed = ruleWith([{ type: 'etsi_tl', values: ['https://list.test'] }])
  expect(await judge('attestationBased', [listed], await attested())).toBe('cannot_tell')
})

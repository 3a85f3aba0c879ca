import { X509Certificate } from 'node:crypto'
import { decodeProtectedHeader, jwtVerify } from 'jose'
import { describe, expect, test } from 'vitest'
import { configure, offerOf, redeem } from '../../../support/configured.ts'
import { passOffer } from '../../../support/draft-wallet.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { newKey, signWith } from '../../../support/other-issuer.ts'
import { receive, seconds } from '../../../support/plain-wallet.ts'
import { refused } from '../../issuer/authorization/oauth-wallet.ts'
import { eudiWallet, HIGH, newProvider, payloadsIn } from './wallet.ts'

const [provider, stranger] = [await newProvider(), await newProvider()]
const BAD_PROOF = refused('invalid_proof')
const METADATA = '/.well-known/openid-credential-issuer/main'
const trust = ({ api }, { trusted }, more = {}) =>
  api.post('/issuer-management/issuance', { walletProviders: [trusted], ...more })
const demanding = (key_attestations_required) => ({
  config: {
    format: 'dc+sd-jwt',
    proof_types_supported: {
      jwt: { proof_signing_alg_values_supported: ['ES256'], key_attestations_required },
    },
  },
})
const passWallet = async (kiosk) =>
  eudiWallet(await passOffer(kiosk, await kiosk.event.issue(), 'eudi'), provider)

test("only the EUDI wallet's identifier asks for attestations, and it lists no W3C credential", async () => {
  const kiosk = await startKiosk()
  await configure(kiosk)
  await configure(kiosk, 'crew', { config: { format: 'jwt_vc_json' } })
  const { issuer, issuerMetadata } = await passWallet(kiosk)
  const entries = issuerMetadata.credentialIssuer.credential_configurations_supported
  expect(issuer).toBe(`${kiosk.url}/main/eudi`)
  expect(Object.keys(entries)).toEqual(expect.arrayContaining(['member', `pass-${kiosk.event.id}`]))
  expect(entries.crew).toBeUndefined()
  const attested = expect.objectContaining({ key_attestations_required: {} })
  for (const entry of Object.values(entries))
    expect(entry.proof_types_supported).toEqual({ jwt: attested, attestation: attested })
  const [server] = issuerMetadata.authorizationServers
  expect(server.token_endpoint_auth_methods_supported).toContain('attest_jwt_client_auth')
  expect(server.client_attestation_pop_signing_alg_values_supported).toContain('ES256')
  expect((await kiosk.anonymous.get(server.jwks_uri)).keys).not.toEqual([])

  expect(JSON.stringify(await kiosk.anonymous.get(METADATA))).not.toContain('attestation')
  await expect(offerOf(kiosk, { dialect: 'eudi', credentialConfigurationIds: ['crew'] })).rejects.toThrow(
    'keeps only',
  )
})

test('its metadata is signed for a wallet that names a JWT first', async () => {
  const { url } = await startKiosk()
  const read = (path, accept) => fetch(url + METADATA + path, { headers: { accept } })
  const jwt = await (await read('/eudi', 'application/jwt, application/json')).text()
  const { publicKey } = new X509Certificate(Buffer.from(decodeProtectedHeader(jwt).x5c[0], 'base64'))
  const subject = `${url}/main/eudi`
  const { payload } = await jwtVerify(jwt, publicKey, { typ: 'openidvci-issuer-metadata+jwt', subject })
  expect(payload.credential_issuer).toBe(subject)
  for (const [path, accept] of [
    ['/eudi', 'application/json, application/jwt'],
    ['/eudi', 'application/jwt;q=0.5, application/json'],
    ['/eudi', '*/*'],
    ['', 'application/jwt, application/json'],
  ])
    expect((await read(path, accept)).headers.get('content-type'), accept).toContain('application/json')
})

test("HAIP's link refers to an offer of that identifier", async () => {
  const kiosk = await startKiosk()
  const uri = await passOffer(kiosk, await kiosk.event.issue(), 'eudi', {
    scheme: 'haip-vci',
    by: 'reference',
  })
  expect(uri).toMatch(/^haip-vci:\/\/\?credential_offer_uri=/)
  expect((await eudiWallet(uri, provider)).issuer).toBe(`${kiosk.url}/main/eudi`)
})

describe.each(['byJwt', 'byAttestation'])('%s', (prove) => {
  test('a pass goes to one attested key, with no setting made, and to no other after it', async () => {
    const kiosk = await startKiosk()
    const pass = await kiosk.event.issue()
    const wallet = await eudiWallet(await passOffer(kiosk, pass, 'eudi'), provider)
    const keys = [newKey(), newKey()]
    expect(payloadsIn(await wallet[prove](keys))).toMatchObject([{ sub: pass.id, cnf: { jwk: keys[0].jwk } }])
    expect((await wallet[prove](keys)).status).toBe(200)
    expect((await wallet[prove]([keys[1]])).status).toBe(401)
    await expect(receive(pass.offerUri)).rejects.toThrow()
  })

  test('no bad attestation gets a credential, or spends the offer', async () => {
    const kiosk = await startKiosk()
    const wallet = await passWallet(kiosk)
    const keys = [newKey()]
    const bad = {
      forged: { by: stranger, header: { x5c: provider.x5c } },
      nameless: { header: { x5c: undefined } },
      expired: { claims: { exp: seconds() - 1 } },
      staleWithoutEnd: { claims: { exp: undefined, iat: seconds() - 3600 } },
      otherType: { header: { typ: 'JWT' } },
      noKeys: { claims: { attested_keys: [] } },
      privateKey: { claims: { attested_keys: [keys[0].privateKey.export({ format: 'jwk' })] } },
    }
    for (const [name, how] of Object.entries(bad))
      expect(await wallet[prove](keys, how), name).toMatchObject(BAD_PROOF)
    expect((await wallet[prove](keys, { claims: { nonce: 'old' } })).status).toBe(400)
    await trust(kiosk, provider)
    for (const how of [{ by: stranger }, bad.forged])
      expect(await wallet[prove](keys, how)).toMatchObject(BAD_PROOF)
    expect((await wallet[prove](keys)).status).toBe(200)
  })

  test.each(['1.0', 'eudi'])("a configuration's demand is published and enforced in %s", async (dialect) => {
    const kiosk = await startKiosk()
    await configure(kiosk, 'member', demanding({ key_storage: HIGH }))
    const wallet = await eudiWallet((await offerOf(kiosk, { dialect })).uri, provider)
    const { member } = wallet.issuerMetadata.credentialIssuer.credential_configurations_supported
    for (const type of ['jwt', 'attestation'])
      expect(member.proof_types_supported[type].key_attestations_required).toEqual({ key_storage: HIGH })
    const keys = [newKey(), newKey(), newKey()]
    // No provider is trusted yet.
    expect(await wallet[prove](keys)).toMatchObject(BAD_PROOF)
    await trust(kiosk, provider)
    for (const key_storage of [['iso_18045_basic'], undefined])
      expect(await wallet[prove](keys, { claims: { key_storage } })).toMatchObject(BAD_PROOF)
    expect(payloadsIn(await wallet[prove](keys)).map(({ cnf }) => cnf.jwk)).toEqual(
      keys.map(({ jwk }) => jwk),
    )
  })
})

test('a JWT proof must have an attestation, and be signed by a key in it', async () => {
  const wallet = await passWallet(await startKiosk())
  const [keys, signer] = [[newKey(), newKey()], newKey()]
  const claims = { aud: wallet.issuer, iat: seconds(), nonce: await wallet.nonce() }
  const plain = signWith(signer, { typ: 'openid4vci-proof+jwt', jwk: signer.jwk }, claims)
  expect(await wallet.send({ jwt: [plain] })).toMatchObject(BAD_PROOF)
  for (const named of [{}, { jwk: signer.jwk }, { kid: '7' }])
    expect(await wallet.byJwt(keys, { signer, named })).toMatchObject(BAD_PROOF)
  const bySecond = await wallet.byJwt(keys, { signer: keys[1], named: { kid: '1' } })
  expect(payloadsIn(bySecond)).toMatchObject([{ cnf: { jwk: keys[1].jwk } }])
})

test('an attestation is good once as a proof', async () => {
  const wallet = await passWallet(await startKiosk())
  const proofs = { attestation: [provider.attestKeys([newKey()], { nonce: await wallet.nonce() })] }
  expect((await wallet.send(proofs)).status).toBe(200)
  expect(await wallet.send(proofs)).toMatchObject(refused('invalid_nonce'))
})

test('no plain proof, draft or bearer credential gets round a demand', async () => {
  const kiosk = await startKiosk()
  await trust(kiosk, provider)
  await configure(kiosk, 'member', demanding({}))
  expect(await (await redeem(await offerOf(kiosk))).request()).toMatchObject(BAD_PROOF)
  await expect(offerOf(kiosk, { dialect: 'draft13' })).rejects.toThrow('demands key attestation')
  await expect(configure(kiosk, 'bearer', { ...demanding({}), keyBinding: false })).rejects.toThrow(
    'keyBinding',
  )
  await expect(configure(kiosk, 'odd', demanding({ key_storage: 'high' }))).rejects.toThrow('key_storage')
})

test("a wallet's own attestation is checked for that identifier, and again at a refresh", async () => {
  const kiosk = await startKiosk()
  await configure(kiosk)
  await trust(kiosk, provider, { walletAttestationRequired: true })
  const { uri } = await offerOf(kiosk, { dialect: 'eudi' })
  await expect(eudiWallet(uri, stranger)).rejects.toThrow('invalid_client')
  const wallet = await eudiWallet(uri, provider)
  const { refresh_token } = await wallet.refresh(wallet.token.refresh_token)
  await trust(kiosk, stranger)
  await expect(wallet.refresh(refresh_token)).rejects.toThrow('invalid_client')
})

test('a batch of mdocs goes to attested keys, each with times of its own', async () => {
  const kiosk = await startKiosk()
  const config = { format: 'mso_mdoc', doctype: 'org.example.member.1' }
  await configure(kiosk, 'member', { config, lifeTime: 30 * 86_400 })
  const wallet = await eudiWallet((await offerOf(kiosk, { dialect: 'eudi' })).uri, provider)
  const keys = [newKey(), newKey(), newKey()]
  const { body } = await wallet.byAttestation(keys)
  const copies = body.credentials.map(({ credential }) => Buffer.from(credential, 'base64url'))
  expect(keys.map(({ jwk }, at) => copies[at].includes(Buffer.from(jwk.x, 'base64url')))).toEqual([
    true,
    true,
    true,
  ])
  // CBOR keeps a time as text.
  const times = copies.flatMap((copy) => [
    ...new Set(copy.toString('latin1').match(/\d{4}-\d\d-\d\dT[\d:]{8}Z/g)),
  ])
  expect(times.length).toBeGreaterThanOrEqual(6)
  expect(new Set(times).size).toBe(times.length)
})

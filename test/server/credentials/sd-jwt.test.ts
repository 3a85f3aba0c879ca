import { createPublicKey, generateKeyPairSync, hash } from 'node:crypto'
import * as fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { isSignedBy, signJwt } from '../../../server/credentials/jws.ts'
import { issueSdJwtVc } from '../../../server/credentials/sd-jwt/issue.ts'
import { disclosedClaims, parseSdJwt, verifyKeyBinding } from '../../../server/credentials/sd-jwt/verify.ts'
import { noVectors, readVector, vectorNames } from '../../support/vectors.ts'

const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })

async function verifiedClaims(sdJwt, key) {
  if (!(await isSignedBy(sdJwt.jwt, key))) throw { reason: 'bad_signature' }
  return disclosedClaims(sdJwt)
}

const issue = (claims, disclosureFrame) =>
  issueSdJwtVc({ key: privateKey }, { format: 'dc+sd-jwt', kind: {}, claims, disclosureFrame })

test.skipIf(noVectors).each([
  ['sd-jwt', 8],
  ['sd-jwt-vc', 5],
])('the examples of %s disclose exactly their claims', async (set, count) => {
  const issuerKey = createPublicKey({ format: 'jwk', key: readVector(set, 'issuer-public-key.json') })
  const names = vectorNames(set).filter((name) => name !== 'issuer-public-key.json')
  expect(names).toHaveLength(count)
  for (const name of names) {
    const { token, claims, keyBinding } = readVector(set, name)
    const sdJwt = parseSdJwt(token)
    expect(await verifiedClaims(sdJwt, issuerKey), name).toEqual(claims)
    await expect(verifiedClaims(sdJwt, publicKey)).rejects.toMatchObject({ reason: 'bad_signature' })
    if (!keyBinding) continue
    const expected = { audience: keyBinding.aud, nonce: keyBinding.nonce, now: keyBinding.iat * 1000 }
    await verifyKeyBinding(sdJwt, expected)
    await expect(verifyKeyBinding(sdJwt, { ...expected, nonce: 'other' })).rejects.toThrow('nonce')
  }
})

test('any text survives issuing, and a withheld claim stays hidden', async () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 })
  await fc.assert(
    fc.asyncProperty(text, text, async (name, tier) => {
      const sdJwt = parseSdJwt(await issue({ name, tier }, { _sd: ['name', 'tier'] }))
      expect(await verifiedClaims(sdJwt, publicKey)).toEqual({ name, tier })
      expect(
        await verifiedClaims({ ...sdJwt, disclosures: sdJwt.disclosures.slice(0, 1) }, publicKey),
      ).toEqual({ name })
    }),
  )
})

test('a disclosure is hashed as it was received', async () => {
  const disclosure = Buffer.from('[ "salt",\n "name", "Zo\\u00eb" ]').toString('base64url')
  const jwt = await signJwt({ alg: 'ES256' }, { _sd: [hash('sha256', disclosure, 'base64url')] }, privateKey)
  expect(await verifiedClaims(parseSdJwt(`${jwt}~${disclosure}~`), publicKey)).toEqual({ name: 'Zoë' })
})

test('damage anywhere in a token never yields other claims', async () => {
  const token = await issue({ name: 'Ada', seat: 7 }, { _sd: ['name'] })
  await fc.assert(
    fc.asyncProperty(fc.nat(token.length - 1), fc.string({ maxLength: 3 }), async (at, noise) => {
      const sdJwt = parseSdJwt(token.slice(0, at) + noise + token.slice(at + 1))
      const outcome =
        sdJwt && (await verifiedClaims(sdJwt, publicKey).catch((fault) => fault.reason ?? fault))
      expect([undefined, 'bad_signature', { seat: 7 }, { name: 'Ada', seat: 7 }]).toContainEqual(outcome)
    }),
    { numRuns: 400 },
  )
})

const holder = generateKeyPairSync('ec', { namedCurve: 'P-256' })
const cnf = { jwk: holder.publicKey.export({ format: 'jwk' }) }
const EXPECTED = { audience: 'door', nonce: 'once', now: 1_000_000 }

async function bound(credential, change = {}) {
  const payload = {
    aud: 'door',
    nonce: 'once',
    iat: 1000,
    sd_hash: hash('sha256', credential, 'base64url'),
    ...change,
  }
  return parseSdJwt(credential + (await signJwt({ alg: 'ES256', typ: 'kb+jwt' }, payload, holder.privateKey)))
}

test('checking a credential fetches neither its status list nor its type', async () => {
  const fetch = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('offline'))
  onTestFinished(() => fetch.mockRestore())
  const kind = { vct: 'https://issuer.example/types/member' }
  const status = { idx: 1, uri: 'https://issuer.example/status' }
  const unsigned = { format: 'dc+sd-jwt', kind, claims: {}, holder: cnf.jwk, status }
  const sdJwt = await bound(await issueSdJwtVc({ key: privateKey }, unsigned))
  expect(await verifiedClaims(sdJwt, publicKey)).toEqual({ ...kind, cnf, status: { status_list: status } })
  await verifyKeyBinding(sdJwt, EXPECTED)
  expect(fetch).not.toHaveBeenCalled()
})

test.each([
  ['has the wrong nonce', { nonce: 'other' }],
  ['has the wrong audience', { aud: 'other' }],
  ['has the wrong sd_hash', { sd_hash: 'other' }],
  ['is too old or too new', { iat: 1301 }],
  ['with iat, aud, nonce and sd_hash', { aud: ['door'] }],
])('a wallet is told of its key binding: %s', async (problem, change) => {
  const sdJwt = await bound(await issue({ cnf }), change)
  await expect(verifyKeyBinding(sdJwt, EXPECTED)).rejects.toThrow(problem)
})

test('an empty nonce does not switch the key binding off', async () => {
  const sdJwt = await bound(await issue({ cnf }))
  await expect(verifyKeyBinding(sdJwt, { ...EXPECTED, nonce: '' })).rejects.toThrow('nonce')
})

test('a key in a disclosure binds nothing', async () => {
  const disclosure = Buffer.from(JSON.stringify(['salt', 'cnf', cnf])).toString('base64url')
  const jwt = await signJwt({ alg: 'ES256' }, { _sd: [hash('sha256', disclosure, 'base64url')] }, privateKey)
  await expect(verifyKeyBinding(await bound(`${jwt}~${disclosure}~`), EXPECTED)).rejects.toThrow(
    "is not signed by the credential's key",
  )
})

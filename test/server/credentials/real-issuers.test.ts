import { hash, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { idFromBytes } from '../../../server/base/random.ts'
import { isSameKey } from '../../../server/credentials/public-key.ts'
import { readSdJwt } from '../../../server/credentials/sd-jwt/shown.ts'
import { kioskWithClub, kioskWithDoor } from '../../support/credential-door.ts'
import { startKiosk } from '../../support/kiosk.ts'
import {
  certify,
  issueCard,
  MEMBER,
  MEMBER_QUERY,
  newKey,
  startSite,
  tokenList,
} from '../../support/other-issuer.ts'
import { newHolder, present, receive } from '../../support/plain-wallet.ts'

const iss = 'https://club.example'
const UNTRUSTED = 'untrusted_issuer'

test('a certificate needs no alternative name, and a credential with x5c no iss', async () => {
  const { trust, reasonFor } = await kioskWithDoor()
  const [root, alone, key] = [await certify({ ca: true }), await certify(), newKey()]
  await trust({ certificate: root.pem })
  await trust({ certificate: alone.pem })
  await trust({ jwks: { keys: [key.jwk] }, issuer: 'https://keys.example' })
  for (const signer of [await certify({ by: root }), await certify({ by: root, uri: iss }), alone])
    for (const plain of [{ iss }, {}]) expect(await reasonFor(issueCard(signer, plain))).toBe('ok')
  expect(await reasonFor(issueCard(await certify(), {}))).toBe(UNTRUSTED)
  expect(await reasonFor(issueCard(key, {}))).toBe(UNTRUSTED)
  expect(await reasonFor(issueCard(alone, { iss: 7 }))).toBe(UNTRUSTED)
})

test.each(['ES384', 'ES512', 'PS256'])('%s signs credentials, key bindings and status lists', async (alg) => {
  const { trust, reasonFor } = await kioskWithDoor()
  const [site, root] = [await startSite(), await certify({ ca: true })]
  const [certified, holder] = [await certify({ by: root, alg }), await newHolder(alg)]
  const bare = { ...certified, x5c: undefined }
  for (const [signer, source, name] of [
    [certified, { certificate: root.pem }, iss],
    [bare, { jwks: { keys: [bare.jwk] }, issuer: 'https://keys.example' }, 'https://keys.example'],
  ]) {
    const path = `/${new URL(name).host}`
    const uri = site.url + path
    site.pages[path] = tokenList(signer, uri, { iss: name, marks: { 1: 1 } })
    await trust({ ...source, statusLists: [uri] })
    const card = async (idx) => {
      const plain = { iss: name, cnf: { jwk: holder.jwk }, status: { status_list: { uri, idx } } }
      return { ...(await issueCard(signer, plain)), holder }
    }
    expect([await reasonFor(card(0)), await reasonFor(card(1))]).toEqual(['ok', 'revoked'])
    expect(await reasonFor({ ...(await card(0)), holder: await newHolder() })).toBe('bad_holder_proof')
  }
})

test('two RSA keys are told apart', () => {
  expect(isSameKey({ kty: 'RSA', n: 'one', e: 'AQAB' }, { kty: 'RSA', n: 'other', e: 'AQAB' })).toBe(false)
})

test('an algorithm or key that is not supported is named as the cause', async () => {
  const { club, challenge } = await kioskWithClub()
  const answerTo = async (held) => (await present(await held, await challenge())).body
  const unsupported = (words) => ({ error: 'unsupported_algorithm', message: expect.stringContaining(words) })
  const rsa = await certify({ by: club.root, alg: 'RS256' })
  expect(await answerTo(issueCard(rsa, {}))).toMatchObject(unsupported("RS256 of the issuer's"))
  const holder = await newHolder('RS256')
  const card = await issueCard(club.signer, { cnf: { jwk: holder.jwk } })
  expect(await answerTo({ ...card, holder })).toMatchObject(unsupported("RS256 of the holder's"))
  const weak = await certify({ by: club.root, alg: 'PS256', bits: 1024 })
  expect(await answerTo(issueCard(weak, {}))).toMatchObject(unsupported('2048'))
})

test('issuers under one authority do not share guests, and a named one keeps the ids it had', async () => {
  const { club, issuer, lock, reasonFor, verdicts } = await kioskWithClub({ identifyBy: ['name'] })
  async function guestOf(signer, plain) {
    expect(await reasonFor(issueCard(signer, plain))).toBe('ok')
    return (await verdicts())[0].pass.id
  }
  const [one, other] = [await certify({ by: club.root, name: 'One' }), await certify({ by: club.root })]
  const named = await guestOf(club.signer, { iss })
  const formula = hash('sha256', JSON.stringify([lock.eventId, issuer.id, iss, 'Ada']), 'buffer')
  expect(named).toBe(idFromBytes(formula.subarray(0, 10)))
  const ofOne = await guestOf(one, { iss })
  expect(new Set([named, ofOne, await guestOf(other, { iss })]).size).toBe(3)
  const renewed = await certify({ by: club.root, name: 'One' })
  expect(await guestOf(renewed, {})).toBe(ofOne)
  expect(await guestOf(other, { iss: 'CN=One' })).not.toBe(ofOne)
})

test('a certificate without a name takes no name from the venue, an issuer or a query', async () => {
  const { club, url, trust, reasonFor, change } = await kioskWithClub()
  const nameless = await certify({ by: club.root })
  await trust({ jwks: { keys: [newKey().jwk] }, issuer: 'https://bank.example' })
  for (const name of [`${url}/main`, 'https://bank.example'])
    expect(await reasonFor(issueCard(nameless, { iss: name })), name).not.toBe('ok')
  const claims = [{ path: ['iss'], values: [iss] }]
  await change({ credentialQuery: { credentials: [{ ...MEMBER_QUERY.credentials[0], claims }] } })
  expect([await reasonFor(club.card()), await reasonFor(issueCard(nameless, { iss }))]).toEqual([
    'ok',
    'query_not_met',
  ])
})

test("an authority that is narrowed to one issuer lends it no other's cards or lists", async () => {
  const { trust, reasonFor, sync } = await kioskWithDoor()
  const [site, root] = [await startSite(), await certify({ ca: true })]
  const uri = `${site.url}/list`
  await trust({ certificate: root.pem, issuer: iss, statusLists: [uri] })
  for (const rival of [
    await certify({ by: root }),
    await certify({ by: root, uri: 'https://rival.example' }),
  ])
    for (const plain of [{ iss }, {}]) {
      expect(await reasonFor(issueCard(rival, plain))).toBe(UNTRUSTED)
      site.pages['/list'] = tokenList(rival, uri, plain)
      expect(await sync()).toMatchObject([{ lastError: { code: 'wrong_signer' } }])
    }
  expect(await reasonFor(issueCard(await certify({ by: root, uri: iss }), {}))).toBe('ok')
})

test('aka_vcts meets a query, unless it is disclosed or names a pass of the venue', async () => {
  const { club, event, reasonFor, change } = await kioskWithClub()
  const vct = 'urn:example:member:gold'
  expect(await reasonFor(club.card(0, undefined, { vct, aka_vcts: ['urn:other', MEMBER] }))).toBe('ok')
  for (const aka_vcts of [undefined, MEMBER, ['urn:other']])
    expect(await reasonFor(club.card(0, undefined, { vct, aka_vcts }))).toBe('query_not_met')
  expect(await reasonFor(club.card(0, { name: 'Ada', aka_vcts: [MEMBER] }, { vct }))).toBe('bad_signature')

  const ofPass = (await receive((await event.issue()).offerUri)).claims.vct
  await change({
    credentialQuery: { credentials: [{ ...MEMBER_QUERY.credentials[0], meta: { vct_values: [ofPass] } }] },
  })
  const imitation = club.card(0, undefined, { vct: `${ofPass}x`, aka_vcts: [`${ofPass}y`, ofPass] })
  expect(await reasonFor(imitation)).toBe(UNTRUSTED)
})

// A folder with the PIDs from the test resources of eudi-lib-ios-wallet-kit.
const pids = process.env.GATEHOUSE_PIDS

test.skipIf(!pids).each(['python', 'kotlin', 'address', 'de'])(
  'the real PID "%s" is genuine',
  async (name) => {
    const { api, parts } = await startKiosk()
    const text = readFileSync(join(pids, `sjwt-pid-${name}.txt`), 'utf8').trim()
    const shown = readSdJwt(text)
    const { x5c } = JSON.parse(Buffer.from(text.split('.')[0], 'base64url').toString())
    const check = (acceptedIssuers) =>
      shown.checkIssuer(
        { tenant: 'main', acceptedIssuers, now: shown.alleged.claims.iat * 1000 },
        parts.trust,
      )
    await expect(check([])).rejects.toMatchObject({ reason: UNTRUSTED })
    const root = new X509Certificate(readFileSync(join(pids, 'pidissuerca02_ut.der'))).toString()
    for (const certificate of [x5c[0], ...(['python', 'address'].includes(name) ? [root] : [])]) {
      const { id } = await api.post('/v1/trusted-issuers', { certificate })
      expect((await check([id])).claims.family_name).toEqual(expect.any(String))
    }
  },
)

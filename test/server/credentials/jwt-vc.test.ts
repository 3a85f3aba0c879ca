import * as fc from 'fast-check'
import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { keyInDid } from '../../../server/credentials/did.ts'
import { readPresentation } from '../../../server/credentials/read.ts'
import { inflated, readListToken } from '../../../server/status/kept/list-token.ts'
import { HOUR } from '../../../shared/base/clock.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { answer, encodeJson, fetchRequest } from '../../support/plain-wallet.ts'
import { noVectors, readVector, vectorNames } from '../../support/vectors.ts'
import {
  configureCrew,
  CREW_QUERY,
  didHolder,
  jwtPresentation,
  receiveCrew,
} from '../../support/w3c-wallet.ts'

async function doorOf(kiosk, query = {}) {
  const credentialQuery = { credentials: [{ ...CREW_QUERY.credentials[0], ...query }] }
  const { id } = await kiosk.api.post('/v1/locks', { name: 'Stage door', credentialQuery })
  return async (make) => {
    const request = await fetchRequest(await kiosk.api.post(`/v1/locks/${id}/challenges`))
    return (await answer(request, await make(request))).body.error ?? 'ok'
  }
}

test.each(['jwt_vc', 'jwt_vc_json', 'jwt_vc_json-ld'])(
  '%s is issued, opens a door, and is revoked there and on its list',
  async (format) => {
    const kiosk = await startKiosk()
    await configureCrew(kiosk, format)
    const [held, other] = [await receiveCrew(kiosk), await receiveCrew(kiosk, await didHolder('EdDSA'))]
    const { vc, sub } = decodeJwt(held.credential)
    expect([sub, vc.type, vc.credentialSubject]).toEqual([
      held.holder.did,
      ['VerifiableCredential', 'CrewCard'],
      { id: sub, name: 'Ada' },
    ])
    const show = await doorOf(kiosk)
    expect(await show((request) => jwtPresentation(held, request))).toBe('ok')

    await kiosk.api.post('/session/revoke', { sessionId: held.session, status: 1 })
    expect(await show((request) => jwtPresentation(held, request))).toBe('revoked')
    expect(await show((request) => jwtPresentation(other, request))).toBe('ok')
    const { statusListCredential: uri, statusListIndex } = vc.credentialStatus
    const token = await readListToken(await kiosk.anonymous.get(uri))
    const list = await inflated(token)
    expect([token.issuer, token.subjects[0], list.get(Number(statusListIndex))]).toEqual([vc.issuer, uri, 1])
    expect(list.bytes.filter(Boolean)).toHaveLength(1)
  },
)

test("another kiosk's W3C credential opens a door once its DID is trusted, by its Bitstring list", async () => {
  const [club, kiosk] = [await startKiosk(), await startKiosk()]
  await configureCrew(club)
  const held = await receiveCrew(club)
  const { iss: did, vc } = decodeJwt(held.credential)
  const show = await doorOf(kiosk)
  const reason = () => show((request) => jwtPresentation(held, request))
  expect(await reason()).toBe('untrusted_issuer')
  await kiosk.api.post('/v1/trusted-issuers', {
    did,
    statusLists: [vc.credentialStatus.statusListCredential],
  })
  await kiosk.api.post('/v1/status-lists/sync')
  expect(await reason()).toBe('ok')
  await club.api.post('/session/revoke', { sessionId: held.session, status: 1 })
  await kiosk.api.post('/v1/status-lists/sync')
  expect(await reason()).toBe('revoked')
})

test('every part of a JWT presentation is checked', async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk, 'jwt_vc_json', { lifeTime: 1800 })
  const [held, thief] = [await receiveCrew(kiosk), await didHolder()]
  const show = await doorOf(kiosk)
  const reason = (change = {}, binding = {}) =>
    show((request) => jwtPresentation({ ...held, ...change }, request, binding))
  for (const payload of [{ nonce: 'other' }, { aud: 'other' }, { aud: undefined }, { iat: 1 }, { exp: 1 }])
    expect(await reason({}, { payload })).toBe('bad_holder_proof')
  expect(await reason({ holder: thief })).toBe('bad_holder_proof')
  expect(await reason({ holder: { ...held.holder, sign: thief.sign } })).toBe('bad_holder_proof')
  expect(await reason({ holder: { ...held.holder, sign: thief.sign } }, { header: { jwk: thief.jwk } })).toBe(
    'bad_holder_proof',
  )
  expect(await show(() => held.credential)).toBe('bad_holder_proof')
  const [header, , signature] = held.credential.split('.')
  const altered = `${header}.${encodeJson({ ...decodeJwt(held.credential), sub: thief.did })}.${signature}`
  expect(await reason({ credential: altered, holder: thief })).toBe('bad_signature')
  const wantsPress = await doorOf(kiosk, { meta: { type_values: [['PressCard']] } })
  expect(await wantsPress((request) => jwtPresentation(held, request))).toBe('query_not_met')
  kiosk.advance(HOUR)
  expect(await reason({}, { payload: { iat: undefined } })).toBe('expired')
})

test('a bearer credential opens only a door that allows it', async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk, 'jwt_vc_json', { keyBinding: false })
  const held = await receiveCrew(kiosk)
  const [strict, lenient] = [
    await doorOf(kiosk),
    await doorOf(kiosk, { require_cryptographic_holder_binding: false }),
  ]
  for (const make of [() => held.credential, (request) => jwtPresentation(held, request)])
    expect([await strict(make), await lenient(make)]).toEqual(['bad_holder_proof', 'ok'])
})

test('reading never throws, whatever a JWT holds', async () => {
  const member = fc.constantFrom(
    'vc',
    'vp',
    'iss',
    'sub',
    'exp',
    'issuer',
    'credentialSubject',
    'verifiableCredential',
    'issuanceDate',
  )
  const document = fc.tuple(
    fc.dictionary(member, fc.jsonValue()),
    fc.constantFrom('VerifiableCredential', 'VerifiablePresentation'),
  )
  await fc.assert(
    fc.property(document, ([members, type]) => {
      expect(() =>
        readPresentation(`${encodeJson({ alg: 'ES256' })}.${encodeJson({ ...members, type })}.AA`),
      ).not.toThrow()
    }),
  )
})

test('a did:key of ours gives its key back', async () => {
  for (const alg of ['EdDSA', ...Array(8).fill('ES256')]) {
    const { did, jwk } = await didHolder(alg)
    expect(await keyInDid(did)).toEqual(jwk)
  }
})

test.skipIf(noVectors)("other implementations' JWT credentials verify", async () => {
  const { api, parts } = await startKiosk()
  const keys = Object.entries(readVector('jwt-vc', 'public-keys.json')).map(([kid, jwk]) => ({ ...jwk, kid }))
  await api.post('/v1/trusted-issuers', { issuer: 'did:example:123', jwks: { keys } })
  const names = vectorNames('jwt-vc').filter((name) => name.includes('credential'))
  expect(names).toHaveLength(4)
  for (const name of names) {
    const [shown] = readPresentation(readVector('jwt-vc', name).jwt)
    const { claims } = await shown.checkIssuer(
      { tenant: 'main', acceptedIssuers: [], now: Date.now() },
      parts.trust,
    )
    expect(claims).toMatchObject({ iss: 'did:example:123', sub: 'did:example:456', exp: 1925061804 })
  }
})

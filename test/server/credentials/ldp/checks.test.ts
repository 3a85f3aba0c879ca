import { expect, test, vi } from 'vitest'
import { readPresentation } from '../../../../server/credentials/read.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { crewDocument, ldHolder, ldPresentation, V1, withProof } from '../../../support/ld-wallet.ts'
import { configureCrew, receiveCrew } from '../../../support/w3c-wallet.ts'
import { checked, doorOf } from './door.ts'

const PAST = '2021-01-01T00:00:00Z'

async function kioskWithIssuer() {
  const [kiosk, issuer, holder] = [await startKiosk(), ldHolder(), ldHolder()]
  await kiosk.api.post('/v1/trusted-issuers', { did: issuer.did })
  const sign = (more = {}, proof = {}, signer = issuer) =>
    withProof(crewDocument(issuer, holder, more), signer, proof)
  return { kiosk, issuer, holder, sign }
}

test('purpose, challenge, domain, holder and dates are checked', async () => {
  const { kiosk, holder, sign } = await kioskWithIssuer()
  const [show, credential, thief] = [await doorOf(kiosk), await sign(), ldHolder()]
  const reason = (held = {}, binding = {}) =>
    show((request) => ldPresentation({ holder, credential, ...held }, request, binding))
  expect(await reason()).toBe('ok')
  for (const proof of [
    { challenge: 'other' },
    { challenge: undefined },
    { domain: 'other' },
    { domain: undefined },
    { proofPurpose: 'assertionMethod' },
    { created: PAST },
    { expires: PAST },
  ])
    expect(await reason({}, { proof }), JSON.stringify(proof)).toBe('bad_holder_proof')
  expect(await reason({ holder: thief })).toBe('bad_holder_proof')
  expect(await reason({ holder: { ...holder, signBytes: thief.signBytes } })).toBe('bad_holder_proof')
  expect(await reason({}, { document: { holder: thief.did } })).toBe('bad_holder_proof')
  expect(await show(() => credential)).toBe('bad_holder_proof')
  expect(await reason({ credential: await sign({}, { proofPurpose: 'authentication' }) })).toBe(
    'bad_signature',
  )
  expect(await reason({ credential: { ...credential, proof: undefined } })).toBe('bad_signature')
  expect(await reason({ credential: await sign({ expirationDate: PAST }) })).toBe('expired')
  expect(await reason({ credential: await sign({}, { expires: PAST }) })).toBe('expired')
  expect(await reason({ credential: await sign({ issuanceDate: '2999-01-01T00:00:00Z' }) })).toBe(
    'not_yet_valid',
  )
})

test('a door may ask for a type in full, and knows a guest whose number is put into a list', async () => {
  const { kiosk, holder, sign } = await kioskWithIssuer()
  const credential = await sign()
  const meta = { type_values: [['https://club.example/terms#CrewCard']] }
  const show = await doorOf(
    kiosk,
    { meta },
    { identifyBy: ['credentialSubject', 'name'], rules: { entries: 1 } },
  )
  const wrapped = { ...credential, credentialSubject: { id: holder.did, name: ['Ada', 'Ada'] } }
  expect(await show((request) => ldPresentation({ holder, credential }, request))).toBe('ok')
  expect(await show((request) => ldPresentation({ holder, credential: wrapped }, request))).toBe(
    'already_used',
  )
})

test("a key that is not the issuer's is refused before any canonicalization", async () => {
  const { kiosk, holder, sign } = await kioskWithIssuer()
  const [stranger, rival] = [ldHolder(), ldHolder()]
  await kiosk.api.post('/v1/trusted-issuers', { did: rival.did })
  const canonical = vi.spyOn(kiosk.parts.linkedData, 'canonical')
  const show = await doorOf(kiosk)
  for (const credential of [
    await sign({ issuer: stranger.did }, {}, stranger),
    await sign({}, {}, stranger),
    await sign({}, {}, rival),
    await sign({}, { verificationMethod: 'did:web:stranger.example#key' }, stranger),
  ])
    expect(await show((request) => ldPresentation({ holder, credential }, request))).toBe('untrusted_issuer')
  expect(canonical).not.toHaveBeenCalled()
  await checked(kiosk, await sign())
  expect(canonical).toHaveBeenCalledOnce()
})

test('poison graphs and documents past a limit are refused, and the next guest gets in', async () => {
  const { kiosk, holder, sign } = await kioskWithIssuer()
  const credential = await sign()
  const having = (claim) => ({ ...credential, credentialSubject: { claim } })
  const nested = (levels) => (levels ? { next: nested(levels - 1) } : 1)
  for (const claim of ['x'.repeat(2 ** 20), Array(2001).fill(1), Array(201).fill({ a: 1 }), nested(30)])
    expect(readPresentation(having(claim))).toBeUndefined()

  // Blank nodes that all point at each other look alike, so each order of them would have to be tried.
  const ids = Array.from({ length: 12 }, (_, n) => `_:b${n}`)
  const clique = ids.map((id) => ({ id, knows: ids.filter((other) => other !== id) }))
  const contexts = [V1, { '@vocab': 'urn:example#', knows: { '@id': 'urn:example#knows', '@type': '@id' } }]
  await expect(checked(kiosk, { ...having(clique), '@context': contexts })).rejects.toThrow('must be a URL')
  const request = { nonce: 'n', client_id: 'door' }
  const presentation = await ldPresentation({ holder, credential }, request)
  const expected = { tenant: 'main', nonce: 'n', audience: 'door', now: Date.now() }
  const holderOf = (given) => readPresentation(given)[0].checkHolder(expected, kiosk.parts.trust)
  await expect(holderOf({ ...presentation, '@context': contexts, clique })).rejects.toThrow(
    /takes too much (work|time)/,
  )
  expect(await holderOf(presentation)).toBe(true)
})

test("another kiosk's ldp_vc is judged by its linked-data list, and an altered list is not kept", async () => {
  const [club, kiosk] = [await startKiosk(), await startKiosk()]
  await configureCrew(club, 'ldp_vc')
  const held = await receiveCrew(club, ldHolder())
  const { issuer: did, credentialStatus } = held.credential
  const uri = credentialStatus.statusListCredential
  const { id: issuerId } = await kiosk.api.post('/v1/trusted-issuers', { did, statusLists: [uri] })
  const show = await doorOf(kiosk)
  const reason = async () => {
    await kiosk.api.post('/v1/status-lists/sync')
    return show((request) => ldPresentation(held, request))
  }
  expect(await reason()).toBe('ok')
  const { credentialSubject } = await club.anonymous.get(uri)
  await club.api.post('/session/revoke', { sessionId: held.session, status: 1 })
  expect(await reason()).toBe('revoked')
  const altered = JSON.stringify({ ...(await club.anonymous.get(uri)), credentialSubject })
  await expect(
    kiosk.parts.keptLists.accept({ tenant: 'main', issuerId, uri }, altered, Date.now()),
  ).rejects.toMatchObject({ code: 'wrong_signer' })
})

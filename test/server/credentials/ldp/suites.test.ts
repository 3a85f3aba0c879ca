import { expect, test } from 'vitest'
import { startKiosk } from '../../../support/kiosk.ts'
import { crewDocument, ldHolder, ldPresentation, SUITES, withProof } from '../../../support/ld-wallet.ts'
import { configureCrew, jwtPresentation, receiveCrew } from '../../../support/w3c-wallet.ts'
import { doorOf } from './door.ts'

test('ldp_vc is issued, opens a door in either kind of presentation, and is revoked', async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk, 'ldp_vc')
  const held = await receiveCrew(kiosk, ldHolder())
  expect(held.credential.credentialSubject).toEqual({ id: held.holder.did, name: 'Ada' })
  const show = await doorOf(kiosk)
  expect(await show((request) => ldPresentation(held, request))).toBe('ok')
  expect(await show((request) => jwtPresentation(held, request))).toBe('ok')
  await kiosk.api.post('/session/revoke', { sessionId: held.session, status: 1 })
  expect(await show((request) => ldPresentation(held, request))).toBe('revoked')
})

test('a JWT credential opens a door from inside a linked-data presentation', async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk)
  const held = await receiveCrew(kiosk, ldHolder())
  const show = await doorOf(kiosk, { format: 'jwt_vc_json' })
  expect(await show((request) => ldPresentation(held, request))).toBe('ok')
  expect(await show((request) => ldPresentation({ ...held, holder: ldHolder() }, request))).toBe(
    'bad_holder_proof',
  )
  const context = { '@context': ['https://www.w3.org/ns/credentials/v2'] }
  const credential = {
    ...context,
    type: 'EnvelopedVerifiableCredential',
    id: `data:application/vc+jwt,${held.credential}`,
  }
  const binding = { document: context, proof: { type: 'Ed25519Signature2020' } }
  expect(await show((request) => ldPresentation({ ...held, credential }, request, binding))).toBe('ok')
})

test('every suite verifies on credentials and presentations, and notices a change', async () => {
  const kiosk = await startKiosk()
  const show = await doorOf(kiosk)
  for (const [type, alg] of SUITES) {
    const [issuer, holder] = [ldHolder(alg), ldHolder(alg)]
    await kiosk.api.post('/v1/trusted-issuers', { did: issuer.did })
    const genuine = await withProof(crewDocument(issuer, holder), issuer, { type })
    const altered = { ...genuine, credentialSubject: { id: holder.did, name: 'Eve' } }
    const present = (credential, request) =>
      ldPresentation({ holder, credential }, request, { proof: { type } })
    const reasons = [
      await show((request) => present(genuine, request)),
      await show((request) => present(altered, request)),
      await show(async (request) => ({ ...(await present(genuine, request)), id: 'urn:example:other' })),
    ]
    expect(reasons, `${type} ${alg}`).toEqual(['ok', 'bad_signature', 'bad_holder_proof'])
  }
})

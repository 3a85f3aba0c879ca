import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { applicantFor, PRESS_SCHEMA, publishManifest } from '../../support/applicant.ts'
import { configure } from '../../support/configured.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { newTenant } from '../../support/tenants.ts'
import { newEvent } from '../../support/api.ts'
import { configureCrew, didHolder, receiveCrew } from '../../support/w3c-wallet.ts'

const refusal = ({ status, body }) => `${status} ${body.error} ${body.message}`
const queue = async ({ api }) => (await api.get('/v1/applications')).items

test("takes Olares's spellings, publishes DIF's, and yields a jwt_vc with the listed claims only", async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk, 'jwt_vc', { claims: { level: 'member' } })
  const format = { jwt_vc: { alg: ['EdDSA'] } }
  const constraints = { fields: [{ path: ['$.credentialSubject.token'] }], subject_is_issuer: 'preferred' }
  const schema = { $id: 'club-1.0', type: 'object', required: ['token'], additionalProperties: true }
  const manifest = await kiosk.api.post('/v1/manifests', {
    name: 'Club',
    issuerDid: '',
    issuerName: '',
    outputDescriptors: [{ id: '', schema: '', name: 'Club card', styles: { text: { color: '#000000' } } }],
    presentationDefinition: {
      name: 'Club',
      inputDescriptors: [{ id: 'token', format, constraints }],
      author: '',
    },
    schema: { author: '', name: 'Request', schema, sign: false },
    review: { by: 'rule' },
    yields: { type: 'credential', configurationId: 'crew', copy: ['name'] },
  })
  const ada = await applicantFor(manifest)
  expect(ada.manifest).toMatchObject({
    output_descriptors: [
      { id: 'credential', name: 'Club card', schema: `${manifest.url}/schemas/credential` },
    ],
    presentation_definition: { id: manifest.id, input_descriptors: [{ id: 'token' }] },
  })
  expect(ada.manifest).not.toHaveProperty('review')
  expect(await kiosk.anonymous.get(`${manifest.url}/schemas/application`)).toEqual(schema)

  expect((await ada.submit({ token: 'secret', name: 'Ada', level: 'boss' })).status).toBe(201)
  const { body } = await ada.result()
  expect(body.credential_response.fulfillment.descriptor_map[0].format).toBe('jwt_vc')
  const { vc } = decodeJwt(body.verifiableCredentials[0])
  expect(vc.credentialSubject).toEqual({ id: ada.holder.did, name: 'Ada', level: 'member' })
  expect((await ada.result()).body.status).toBe('approved')

  const [session, ...others] = kiosk.parts.exchanges.list('main', { limit: 9, offset: 0 })
  expect(others).toEqual([])
  await kiosk.api.post('/session/revoke', { sessionId: session.id, status: 1 })
  expect((await ada.result()).body.error).toBe('credential_request_denied')
  await kiosk.api.delete(`/session/${session.id}`)
  expect((await ada.result()).body.error).toBe('already_collected')
})

test('refuses a manifest that cannot work, by its field', async () => {
  const kiosk = await startKiosk()
  await configure(kiosk, 'bearer', { keyBinding: false })
  const vouchedOnly = { input_descriptors: [{ id: 'card', constraints: { fields: [{ path: ['$.a'] }] } }] }
  for (const [change, field] of [
    [{ yields: { type: 'pass', eventId: 'none' } }, 'yields.eventId'],
    [{ yields: { type: 'credential', configurationId: 'bearer' } }, 'must have key binding'],
    [{ schema: { type: 'thing' } }, 'schema: type'],
    [{ presentation_definition: vouchedOnly }, 'schema: needs an input descriptor'],
    [{ presentation_definition: { input_descriptors: 7 } }, 'presentation_definition.input_descriptors'],
    [{ review: { by: 'rule', conditions: [{ claim: 'email' }] } }, 'review.conditions.0'],
  ])
    await expect(publishManifest(kiosk, change)).rejects.toThrow(field)
})

test('refuses a bad application by its field, and keeps nothing of it', async () => {
  const kiosk = await startKiosk()
  const ada = await applicantFor(await publishManifest(kiosk))
  const eve = await didHolder('EdDSA')
  const entry = { id: 'statement', format: 'jwt_vc', path: '$.verifiableCredentials[0]' }
  const stating = (...given) => ada.send(ada.sign({ statement: ada.statement({ name: 'A' }, ...given) }))
  const mapped = (change) => ada.submit(undefined, { map: [{ ...entry, ...change }] })
  const before = kiosk.parts.journal.ownSeq()
  for (const [answer, expected] of [
    [ada.send('junk'), 'application: is not a JWS'],
    [ada.submit(undefined, { signer: eve }), 'bad_signature application:'],
    [ada.submit(undefined, { payload: { iss: 'did:web:example.test' } }), 'iss: must be'],
    [ada.submit(undefined, { payload: { aud: 'https://other.test' } }), 'aud:'],
    [ada.submit(undefined, { payload: { exp: 1 } }), 'exp: has passed'],
    [ada.submit(undefined, { application: { id: 7 } }), 'credential_application.id:'],
    [ada.submit({}), 'credentialSubject.name: is required'],
    [ada.submit({ name: 'A', email: 'no' }), 'credentialSubject.email:'],
    [ada.submit({ name: 'A'.repeat(20_000) }), 'say more than 16 KiB'],
    [stating({}, eve), 'bad_signature verifiableCredentials.0:'],
    [stating({ sub: eve.did }), 'verifiableCredentials.0: is about someone else'],
    [stating({ exp: 1 }), 'expired verifiableCredentials.0:'],
    [stating({ iss: eve.did, sub: eve.did }, eve), 'must be issued by the applicant'],
    [mapped({ path: '$.verifiableCredentials[1]' }), 'descriptor_map.0.path:'],
    [mapped({ path: '$..*' }), 'descriptor_map.0.path:'],
    [mapped({ id: 'other' }), 'descriptor_map.0.id:'],
    [mapped({ format: 'ldp_vc' }), 'descriptor_map.0.format:'],
  ])
    expect(refusal(await answer)).toMatch(new RegExp(`^400 .*${expected}`))
  expect(kiosk.parts.journal.ownSeq()).toBe(before)
})

test('an application counts once, at one manifest of one tenant, and a flood meets the limits', async () => {
  const kiosk = await startKiosk()
  const manifest = await publishManifest(kiosk, { maxWaiting: 2, maxApplications: 3 })
  const other = await newTenant(kiosk)
  const elsewhere = [
    await publishManifest(kiosk),
    await publishManifest({ api: other.api, event: await newEvent(other.api) }, { id: manifest.id }),
  ]
  const ada = await applicantFor(manifest, await didHolder('ES256'))
  const signed = await ada.sign({ statement: ada.statement() })
  for (const { url } of elsewhere)
    expect(refusal(await ada.send(signed, `${url}/applications`))).toContain('manifest_id')
  const raced = await Promise.all([ada.send(signed), ada.send(signed), ada.submit()])
  expect(raced.map(({ status }) => status).sort()).toEqual([201, 409, 409])

  const stranger = async () => (await applicantFor(manifest)).submit()
  const rejectAll = async () => {
    for (const { id } of await queue(kiosk))
      await kiosk.api.post(`/v1/applications/${id}/review`, { approved: false, reason: 'No' })
  }
  const bob = await applicantFor(manifest)
  const bobs = await bob.sign({ statement: bob.statement() })
  await bob.send(bobs)
  const whileWaiting = refusal(await bob.send(bobs))
  expect((await stranger()).body.error).toBe('applications_full')
  await rejectAll()
  expect(refusal(await bob.send(bobs))).toBe(whileWaiting)
  expect((await bob.submit()).status).toBe(201)
  await rejectAll()
  expect((await stranger()).body.error).toBe('applications_full')
  await kiosk.api.put(`/v1/manifests/${manifest.id}`, { ...manifest, open: false })
  expect((await stranger()).body.error).toBe('applications_closed')
})

test("a vouched credential must be a trusted issuer's, valid, and bound to the applicant", async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk)
  const fields = [{ path: ['$.credentialSubject.name'] }]
  const input_descriptors = [
    { id: 'statement', constraints: { subject_is_issuer: 'required', fields } },
    { id: 'card', constraints: { fields } },
  ]
  const manifest = await publishManifest(kiosk, {
    schema: PRESS_SCHEMA,
    presentation_definition: { input_descriptors },
    review: { by: 'rule', conditions: [{ claim: 'role', oneOf: ['chief'], vouched: true }] },
  })
  const [own, revoked, borrowed] = [
    await receiveCrew(kiosk),
    await receiveCrew(kiosk),
    await receiveCrew(kiosk),
  ]
  await kiosk.api.post('/session/revoke', { sessionId: revoked.session, status: 1 })
  const [ada, bob] = [await applicantFor(manifest, own.holder), await applicantFor(manifest, revoked.holder)]
  const showing = (who, card) =>
    who.send(who.sign({ statement: who.statement({ name: 'Queen', role: 'chief' }), ...(card && { card }) }))
  const { iss } = decodeJwt(own.credential)

  expect(refusal(await showing(ada, undefined))).toContain('descriptor_map: does not answer')
  expect(refusal(await showing(ada, ada.statement()))).toContain('"card" must come from a trusted issuer')
  expect(refusal(await showing(ada, ada.statement(undefined, { iss })))).toMatch(
    /untrusted_issuer|bad_signature/,
  )
  expect((await showing(ada, borrowed.credential)).body.error).toBe('bad_holder_proof')
  expect((await showing(bob, revoked.credential)).body.error).toBe('revoked')
  expect((await showing(ada, own.credential)).status).toBe(201)
  const [waiting] = await queue(kiosk)
  expect(waiting.pass.name).toBe('Ada')
  expect(waiting.evidence).toEqual([
    { descriptorId: 'statement', claims: { name: 'Queen', role: 'chief' } },
    { descriptorId: 'card', claims: { name: 'Ada' }, vouchedBy: { id: 'venue', name: expect.any(String) } },
  ])
})

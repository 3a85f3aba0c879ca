import { createRequire } from 'node:module'
import { expect, onTestFinished, test } from 'vitest'
import { DAY } from '../../../../shared/base/clock.ts'
import { configure, offerOf } from '../../../support/configured.ts'
import { ldHolder, ldPresentation } from '../../../support/ld-wallet.ts'
import { answer, fetchRequest, readOffer } from '../../../support/plain-wallet.ts'
import { webhookReceiver } from '../../../support/webhook-receiver.ts'
import { FORMATS } from '../every/formats.ts'
import { outcomeOf, sharedKiosk } from '../every/venue.ts'
import { asText, postMultipart, readTalaoOffer } from './wallet.ts'

const kiosk = sharedKiosk()
const didAuth = (holder, { binding }) => ldPresentation({ holder }, binding)

async function configured(more = {}, type = 'CrewCard', config = {}) {
  const id = crypto.randomUUID()
  await configure(kiosk, id, {
    config: { format: 'ldp_vc', credential_definition: { type: [type] }, ...config },
    claims: { name: 'Ada' },
    ...more,
  })
  return {
    id,
    offer: (body) => offerOf(kiosk, { dialect: 'talao', credentialConfigurationIds: [id], ...body }),
  }
}

async function take(offer, holder = ldHolder()) {
  const read = await readTalaoOffer(offer)
  return read.post(holder, await didAuth(holder, read))
}

async function guardedBy(...credentials) {
  const type = crypto.randomUUID()
  await kiosk.api.post('/presentation-management', { id: type, dcql_query: { credentials } })
  return configured({ presentation_during_issuance: { type } }, 'BackstageCard')
}

const card = (id, type) => ({ id, format: 'ldp_vc', meta: { type_values: [[type]] } })

test('an offer reads the same each time, says how it looks, and gives away no claim', async () => {
  const display = [
    { name: 'Crew', background_color: '#102030', logo: { uri: 'https://venue.example/logo.png' } },
  ]
  const claims = [{ path: ['full name'], display: [{ name: 'Name' }] }]
  const { id, offer } = await configured({}, 'CrewCard', { display, claims })
  const made = await offer({ values: { [id]: { name: 'Lovelace' } } })
  const [{ document }, again] = [await readTalaoOffer(made), await readTalaoOffer(made)]
  const session = await kiosk.api.get(`/session/${made.session}`)
  expect(document).toMatchObject({
    type: 'CredentialOffer',
    challenge: again.document.challenge,
    domain: new URL(made.uri).host,
    credentialPreview: { type: ['VerifiableCredential', 'CrewCard'] },
  })
  expect(Date.parse(document.expires) - Date.parse(session.expiresAt)).toBeCloseTo(0, -4)
  expect(document.credential_manifest.output_descriptors).toMatchObject([
    {
      schema: 'CrewCard',
      styles: { background: { color: '#102030' }, thumbnail: { uri: 'https://venue.example/logo.png' } },
      display: {
        title: { text: 'Crew' },
        properties: [{ label: 'Name', path: ["$.credentialSubject['full name']"] }],
      },
    },
  ])
  expect(document.credential_manifest).not.toHaveProperty('presentation_definition')
  expect(JSON.stringify(document)).not.toMatch(new RegExp(`Lovelace|${made.session}`))
  expect(session.status).toBe('active')

  const { body } = await take(made)
  expect([body.issuer, body.credentialSubject.name]).toEqual([document.credentialPreview.issuer, 'Lovelace'])
  expect((await kiosk.api.get(`/session/${made.session}`)).status).toBe('completed')
})

test.each([
  ['JSON', 'EdDSA', (uri, fields) => kiosk.anonymous.call('POST', uri, fields)],
  [
    "JSON with the document's typo",
    'ES256K',
    (uri, { subject_id, presentation }) =>
      kiosk.anonymous.call('POST', uri, { Subjetc_id: subject_id, presentation: [JSON.parse(presentation)] }),
  ],
  ['a form', 'ES256', (uri, fields) => kiosk.anonymous.call('POST', uri, new URLSearchParams(fields))],
  ['multipart', 'EdDSA', postMultipart],
])('%s with DIDAuth on %s gets a credential that opens a door until it is revoked', async (_, alg, post) => {
  const [offer, holder] = [await (await configured()).offer(), ldHolder(alg)]
  const read = await readTalaoOffer(offer)
  const presentation = asText(await didAuth(holder, read))
  const { status, body: credential } = await post(offer.uri, {
    id: read.document.id,
    subject_id: holder.did,
    presentation,
  })
  expect([status, credential.credentialSubject]).toEqual([200, { id: holder.did, name: 'Ada' }])

  const credentialQuery = { credentials: [card('crew', 'CrewCard')] }
  const lock = await kiosk.api.post('/v1/locks', { name: 'Stage door', credentialQuery })
  async function atTheDoor() {
    const request = await fetchRequest(await kiosk.api.post(`/v1/locks/${lock.id}/challenges`))
    return outcomeOf(await answer(request, await ldPresentation({ holder, credential }, request)))
  }
  expect(await atTheDoor()).toBe('ok')
  await kiosk.api.post('/session/revoke', { sessionId: offer.session, status: 1 })
  expect(await atTheDoor()).toBe('revoked')
})

test("DIDKit, the wallet's own library, takes two cards and shows them for a third", async () => {
  const didkit = createRequire(import.meta.url)('@spruceid/didkit-wasm-node')
  const key = didkit.generateEd25519Key()
  const holder = { did: didkit.keyToDID('key', key) }
  const verificationMethod = await didkit.keyToVerificationMethod('key', key)
  const options = ({ document: { challenge, domain } }, proofPurpose) =>
    JSON.stringify({ verificationMethod, proofPurpose, challenge, domain })

  const cards = []
  for (const type of ['CrewCard', 'SafetyCard']) {
    const read = await readTalaoOffer(await (await configured({ statusManagement: false }, type)).offer())
    const { body } = await read.post(
      holder,
      await didkit.DIDAuth(holder.did, options(read, 'authentication'), key),
    )
    const verified = await didkit.verifyCredential(JSON.stringify(body), '{"proofPurpose":"assertionMethod"}')
    expect(JSON.parse(verified)).toMatchObject({ checks: ['proof'], errors: [] })
    cards.push(body)
  }

  const offer = await (await guardedBy(card('crew', 'CrewCard'), card('safety', 'SafetyCard'))).offer()
  const read = await readTalaoOffer(offer)
  expect(read.document.credential_manifest.presentation_definition.input_descriptors).toHaveLength(2)
  const presentations = []
  for (const verifiableCredential of cards) {
    const unsigned = {
      '@context': ['https://www.w3.org/2018/credentials/v1'],
      type: ['VerifiablePresentation'],
      id: `urn:uuid:${crypto.randomUUID()}`,
      holder: holder.did,
      verifiableCredential,
    }
    presentations.push(
      await didkit.issuePresentation(JSON.stringify(unsigned), options(read, 'assertionMethod'), key),
    )
  }
  expect(outcomeOf(await read.post(holder, presentations[0]))).toBe('query_not_met')
  expect((await read.post(holder, presentations)).body.type).toContain('BackstageCard')
  const { credentials } = await kiosk.api.get(`/session/${offer.session}`)
  expect(credentials.map(({ id }) => id)).toEqual(['crew', 'safety'])
})

test('two holders cannot pool their cards, and DIDAuth alone does not meet a definition', async () => {
  const offer = await (await guardedBy(card('crew', 'CrewCard'), card('safety', 'SafetyCard'))).offer()
  const read = await readTalaoOffer(offer)
  const [ada, eve] = [ldHolder(), ldHolder()]
  const crew = (await take(await (await configured()).offer(), ada)).body
  const safety = (await take(await (await configured({}, 'SafetyCard')).offer(), eve)).body
  const shown = (holder, credential) => ldPresentation({ holder, credential }, read.binding)
  for (const pooled of [[await shown(ada, crew), await shown(eve, safety)], await shown(ada, [crew, safety])])
    expect(outcomeOf(await read.post(ada, pooled))).toBe('bad_holder_proof')
  expect(outcomeOf(await take(offer, ada))).toBe('query_not_met')
})

test.each([true, false])(
  'of two holders who race, one wins and may ask again (keyBinding %s)',
  async (keyBinding) => {
    const offer = await (await configured({ keyBinding })).offer()
    const read = await readTalaoOffer(offer)
    const holders = [ldHolder(), ldHolder()]
    const proofs = await Promise.all(holders.map((holder) => didAuth(holder, read)))
    const answers = await Promise.all(holders.map((holder, at) => read.post(holder, proofs[at])))
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(1)
    const winner = answers.findIndex(({ status }) => status === 200)
    expect(outcomeOf(await take(offer, holders[1 - winner]))).toBe('offer_taken')
    const { body } = await take(offer, holders[winner])
    expect(body.credentialStatus).toEqual(answers[winner].body.credentialStatus)
    expect(body.credentialSubject.id).toBe(keyBinding ? holders[winner].did : undefined)
    expect((await kiosk.api.get(`/session/${offer.session}`)).status).toBe('completed')
  },
)

test('claims come from a webhook, which may fail, defer, or break the schema without losing the offer', async () => {
  const hook = await webhookReceiver({ status: 500 })
  const schema = { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] }
  const { id, offer } = await configured({ schema })
  const [made, holder] = [await offer({ claimsWebhook: hook.url }), ldHolder()]
  await readTalaoOffer(made)
  expect(hook.calls).toEqual([])
  expect((await take(made, holder)).body.error).toBe('temporarily_unavailable')
  hook.answerWith({ json: { [id]: { name: 7 } } })
  expect(outcomeOf(await take(made, holder))).toBe('credential_request_denied')
  hook.answerWith({ json: { deferred: true, interval: 30 } })
  const { body, headers } = await take(made, holder)
  expect([body.error, headers.get('retry-after')]).toEqual(['issuance_pending', '30'])
  hook.answerWith({ json: { [id]: { name: 'Grace' } } })
  expect(outcomeOf(await take(made))).toBe('offer_taken')
  expect((await take(made, holder)).body.credentialSubject.name).toBe('Grace')
})

test('an offer that has expired answers 412', async () => {
  const offer = await (await configured()).offer()
  const [read, holder] = [await readTalaoOffer(offer), ldHolder()]
  const statuses = await kiosk.later(2 * DAY, async () => [
    (await kiosk.anonymous.call('GET', offer.uri)).status,
    (await read.post(holder, await didAuth(holder, read))).status,
  ])
  expect(statuses).toEqual([412, 412])
})

test('what the protocol cannot ask for is refused, and is not got round', async () => {
  const { id, offer } = await configured()
  await expect(offer({ tx_code: '1234' })).rejects.toThrow('tx_code:')
  await expect(offer({ credentialConfigurationIds: [id, (await configured()).id] })).rejects.toThrow(
    'one credential',
  )
  await expect((await configured({}, 'CrewCard', { format: 'jwt_vc_json' })).offer()).rejects.toThrow(
    'ldp_vc',
  )
  const [mdoc, sdJwt] = FORMATS
  await expect((await guardedBy({ id: 'crew', ...sdJwt.query })).offer()).rejects.toThrow('SD-JWT')
  await expect((await guardedBy({ id: 'crew', ...mdoc.query })).offer()).rejects.toThrow('an mdoc needs')

  const { issuer, code } = readOffer((await offer({ dialect: '1.0', tx_code: '1234' })).uri)
  expect((await kiosk.anonymous.call('GET', `${issuer}/talao/offers/${code}`)).status).toBe(412)

  const guarded = await (await guardedBy(card('crew', 'CrewCard'))).offer()
  const token = await readOffer((await offer({ dialect: '1.0' })).uri).token({
    'pre-authorized_code': guarded.uri.split('/').at(-1),
  })
  expect(outcomeOf(token)).toBe('invalid_grant')

  const open = await offer()
  onTestFinished(() => kiosk.api.post('/issuer-management/issuance', { dPopRequired: false }))
  await kiosk.api.post('/issuer-management/issuance', { dPopRequired: true })
  await expect(offer()).rejects.toThrow('dPopRequired')
  await expect(take(open)).rejects.toThrow('dPopRequired')
})

test('a bad answer names its fault, and leaves the offer open', async () => {
  const [offer, holder] = [await (await configured()).offer(), ldHolder()]
  const presentation = asText(await didAuth(holder, await readTalaoOffer(offer)))
  for (const [change, cause] of [
    [{ subject_id: 'did:tz:tz1e5YakmACgZZprF7YWHMqnSvcWVXZ2TsPW' }, 'did:tz is not supported'],
    [{ subject_id: 'did:key:z0' }, 'subject_id:'],
    [{ subject_id: ldHolder().did }, 'not signed by subject_id'],
    [{ id: 'another' }, 'id:'],
    [{ presentation: '[]' }, 'presentation:'],
    [{ presentation: JSON.stringify(Array(11).fill(presentation)) }, 'at most 10'],
    [{ presentation: '{"type":' }, 'not a W3C'],
    [{ presentation: new Blob([presentation]) }, 'malformed'],
  ]) {
    const { status, body } = await postMultipart(offer.uri, {
      subject_id: holder.did,
      presentation,
      ...change,
    })
    expect([status < 500, body.message]).toEqual([true, expect.stringContaining(cause)])
  }
  expect(outcomeOf(await take(offer, holder))).toBe('ok')
})

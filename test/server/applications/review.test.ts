import { expect, test } from 'vitest'
import { applicantFor, publishManifest } from '../../support/applicant.ts'
import { eventually, heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { present } from '../../support/plain-wallet.ts'
import { didHolder } from '../../support/w3c-wallet.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'

const review = ({ api }, id, decision) => api.call('POST', `/v1/applications/${id}/review`, decision)
const passes = async ({ api }, event) => (await api.get(`/v1/events/${event.id}/passes`)).items
const told = async (applicant) => (await applicant.result()).body
const kept = ({ parts }) =>
  JSON.stringify(
    ['applications', 'journal', 'journal_personal', 'audit_log'].map((table) =>
      parts.store.all(`SELECT * FROM ${table}`),
    ),
  )

async function applied(manifest, claims?) {
  const applicant = await applicantFor(manifest, await didHolder())
  return { ...applicant, id: (await applicant.submit(claims)).body.id }
}

test('an approval by hand gives the applicant alone a pass that opens the door', async () => {
  const kiosk = await startKiosk()
  const manifest = await publishManifest(kiosk)
  const [ada, bob] = [await applied(manifest), await applied(manifest)]
  const proof = await ada.proof()
  expect((await ada.result({ proof })).body.status).toBe('waiting')
  expect((await review(kiosk, bob.id, { approved: false })).body.message).toMatch(/^reason:/)
  await review(kiosk, bob.id, { approved: false, reason: 'No commission' })
  expect(await told(bob)).toMatchObject({ credential_response: { denial: { reason: 'No commission' } } })

  const approval = { approved: true, name: 'Ada King', tier: 'Photo' }
  const both = await Promise.all([review(kiosk, ada.id, approval), review(kiosk, ada.id, approval)])
  expect(both.map(({ status }) => status).sort()).toEqual([200, 409])
  const [pass, ...more] = await passes(kiosk, kiosk.event)
  expect([pass.name, pass.tier, more]).toEqual(['Ada King', 'Photo', []])
  const { items } = await kiosk.api.get('/v1/audit')
  expect(items[0]).toMatchObject({ action: 'application.approved', label: 'Press' })

  expect((await ada.result({ proof })).body.error).toBe('invalid_nonce')
  expect((await ada.result({ proof: await ada.proof({ aud: kiosk.url }) })).body.error).toBe('invalid_proof')
  expect((await (await applicantFor(manifest)).result({ id: ada.id })).status).toBe(404)
  await ada.result()
  const [credential] = (await told(ada)).verifiableCredentials
  await present({ holder: bob.holder, credential }, await kiosk.event.challenge())
  await present({ holder: ada.holder, credential }, await kiosk.event.challenge())
  expect((await kiosk.event.verdicts()).map(({ reason }) => reason)).toEqual(['ok', 'bad_holder_proof'])
  expect((await ada.submit()).status).toBe(409)

  await kiosk.api.post(`/v1/passes/${pass.id}/reissue`)
  expect((await told(ada)).error).toBe('already_collected')
})

test('a rule approves a mail domain up to its quota', async () => {
  const kiosk = await startKiosk()
  const conditions = [{ claim: 'email', mailDomains: ['Paper.example'] }]
  const manifest = await publishManifest(kiosk, {
    review: { by: 'rule', conditions, quota: 2, otherwise: 'reject' },
  })
  for (const email of ['a@notpaper.example', 'paper.example@evil.example', 'a@paper.example.org', undefined])
    expect((await told(await applied(manifest, { name: 'Eve', email }))).reason).toMatch(/conditions/)
  const all = await Promise.all(
    [1, 2, 3].map((n) => applied(manifest, { name: 'A', email: `${n}@PAPER.example` })),
  )
  const results = await Promise.all(all.map(told))
  expect(results.map(({ status }) => status).sort()).toEqual(['approved', 'approved', 'rejected'])
})

test('a webhook decides, and its outage leaves the application waiting, also over a restart', async () => {
  const first = await startKiosk()
  const hook = await webhookReceiver({ status: 503 })
  const manifest = await publishManifest(first, { review: { by: 'webhook', webhook: hook.url } })
  const ada = await applied(manifest)
  const { headers, body } = await hook.call()
  expect(headers['webhook-signature']).toMatch(/^v1,/)
  expect(body).toMatchObject({ application: ada.id, evidence: [{ claims: { name: 'Ada Lovelace' } }] })
  expect((await told(ada)).status).toBe('waiting')
  await first.stop()

  hook.answerWith({ json: { approved: true, tier: 'Photo' } })
  const kiosk = await startKiosk({ data: first.data })
  kiosk.advance(60_000)
  await eventually(() => passes(kiosk, first.event)).toMatchObject([{ name: 'Ada Lovelace', tier: 'Photo' }])
  hook.answerWith({ json: { approved: false, reason: 'Unknown outlet' } })
  const bob = await applied((await kiosk.api.get('/v1/manifests')).items[0])
  await eventually(async () => (await told(bob)).reason).toBe('Unknown outlet')
})

test("erasing the event, or removing the manifest, erases the applicants' data", async () => {
  const kiosk = await startKiosk()
  const [press, crew] = [await publishManifest(kiosk), await publishManifest(kiosk)]
  await applied(crew, { name: 'Secret rigger' })
  const ada = await applied(press, { name: 'Hidden Ada' })
  await review(kiosk, (await applied(press, { name: 'Hidden Bob' })).id, {
    approved: false,
    reason: 'Hidden why',
  })
  await review(kiosk, (await applied(press, { name: 'Hidden Cy' })).id, { approved: true })
  await kiosk.api.delete(`/v1/manifests/${crew.id}`)
  expect(kept(kiosk).match(/Secret|Hidden/)[0]).toBe('Hidden')
  await kiosk.api.delete(`/v1/events/${kiosk.event.id}/personal-data`)
  await eventually(() => kept(kiosk)).not.toMatch(/Secret|Hidden/)
  expect((await ada.result()).status).toBe(404)
})

test('desks that decide while apart make one pass, and an approval outranks a rejection', async () => {
  const kiosks = await startVenue()
  const [one, other] = kiosks
  const manifest = await publishManifest(one)
  const [ada, bob] = [await applied(manifest), await applied(manifest)]
  await settled(...kiosks)
  await partition(kiosks)
  await review(one, bob.id, { approved: false, reason: 'No' })
  await review(other, bob.id, { approved: true })
  for (const kiosk of kiosks) expect((await review(kiosk, ada.id, { approved: true })).status).toBe(200)
  await heal(kiosks)
  for (const kiosk of kiosks) expect(await passes(kiosk, one.event)).toHaveLength(2)
  expect((await told(bob)).verifiableCredentials).toHaveLength(1)
})

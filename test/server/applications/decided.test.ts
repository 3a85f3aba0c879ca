import { expect, test } from 'vitest'
import { newRow, rowsOf, schemaOf } from '../../../renderer/admin/applications/field-rows.ts'
import { applicantFor, publishManifest } from '../../support/applicant.ts'
import { startKiosk } from '../../support/kiosk.ts'

const APPROVAL = { approved: true }
const REJECTION = { approved: false, reason: 'No commission' }

async function applied({ api }, manifest, claims, decision?) {
  const applicant = await applicantFor(manifest)
  const { id } = (await applicant.submit(claims)).body
  if (decision) await api.post(`/v1/applications/${id}/review`, decision)
  return { ...applicant, id }
}

const list = ({ api }, query = {}) => api.get(`/v1/applications?${new URLSearchParams(query)}`)
const erase = ({ api }, { id }) => api.delete(`/v1/applications/${id}/personal-data`)

test('decided applications are listed newest first, searched, and erased one by one', async () => {
  const kiosk = await startKiosk()
  const manifest = await publishManifest(kiosk)
  await applied(kiosk, manifest, { name: 'Zoë Okafor', email: 'z@paper.example' }, APPROVAL)
  const bob = await applied(kiosk, manifest, { name: 'Bob Müller' }, REJECTION)
  await applied(kiosk, manifest, { name: 'Zoe Waiting' })
  const names = async (query) =>
    (await list(kiosk, { state: 'decided', ...query })).items.map(({ name }) => name)

  expect((await list(kiosk, { state: 'decided' })).items).toMatchObject([
    { name: 'Bob Müller', state: 'rejected', reason: 'No commission', decidedBy: 'hand' },
    { name: 'Zoë Okafor', state: 'approved' },
  ])
  expect(await names({ q: 'oka ZOE' })).toEqual(['Zoë Okafor'])
  expect(await names({ q: 'z@paper.example' })).toEqual(['Zoë Okafor'])
  expect(await names({ q: 'mueller' })).toEqual(['Bob Müller'])
  expect(await names({ q: 'statement' })).toEqual([])
  expect(await list(kiosk, { state: 'decided', limit: 1, offset: 1 })).toMatchObject({
    items: [{ name: 'Zoë Okafor' }],
    total: 2,
  })
  await erase(kiosk, bob)
  expect([await names({}), await names({ q: 'bob' })]).toEqual([['Zoë Okafor'], []])
})

test('an application is marked if its phone, address or name has applied before', async () => {
  const kiosk = await startKiosk()
  const [press, crew] = [await publishManifest(kiosk), await publishManifest(kiosk)]
  const first = await applied(kiosk, press, { name: 'Zoë Okafor', email: 'z@paper.example' }, REJECTION)
  await first.submit({ name: 'Another Name' })
  await applied(kiosk, press, { name: 'Z. O.', email: 'Z@Paper.example' })
  await applied(kiosk, press, { name: 'okafor, zoe' })
  await applied(kiosk, press, { name: 'Bob' })
  await applied(kiosk, crew, { name: 'Zoë Okafor' })
  const marks = async () => (await list(kiosk)).items.map(({ repeats }) => repeats?.latest.same)

  expect(await marks()).toEqual(['key', 'email', 'name', undefined, undefined])
  expect((await list(kiosk)).items[0].repeats).toMatchObject({
    count: 1,
    latest: { id: first.id, state: 'rejected', reason: 'No commission' },
  })
  expect((await list(kiosk, { state: 'rejected' })).items[0].repeats).toBeUndefined()
  await erase(kiosk, first)
  expect(await marks()).toEqual([undefined, undefined, undefined, undefined])
})

test('erasing an approved applicant frees no place, since their pass stays valid', async () => {
  const kiosk = await startKiosk()
  const manifest = await publishManifest(kiosk, { review: { by: 'rule', quota: 1 } })
  await erase(kiosk, await applied(kiosk, manifest, { name: 'Ada' }))
  const bob = await applied(kiosk, manifest, { name: 'Bob' })
  expect((await bob.result()).body.status).toBe('waiting')
})

test('a required yes/no question takes only Yes, until it is made optional', async () => {
  const kiosk = await startKiosk()
  const schema = schemaOf([newRow('I accept the rules', { claim: 'rules', kind: 'switch' })])
  const strict = await applicantFor(await publishManifest(kiosk, { schema }))
  expect((await strict.submit({ rules: false })).body).toMatchObject({
    error: 'invalid_statement',
    field: 'rules',
  })
  expect((await strict.submit({ rules: true })).status).toBe(201)

  const optional = schemaOf(rowsOf(schema).map((row) => ({ ...row, required: false })))
  const lenient = await applicantFor(await publishManifest(kiosk, { schema: optional }))
  expect((await lenient.submit({ rules: false })).status).toBe(201)
})

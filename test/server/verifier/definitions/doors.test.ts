import { expect, test } from 'vitest'
import { kioskWithClub } from '../../../support/credential-door.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { issueCard, MEMBER, MEMBER_QUERY } from '../../../support/other-issuer.ts'
import { answer, encryptAnswer, fetchRequest, postAnswer, present } from '../../../support/plain-wallet.ts'
import { configureCrew, jwtPresentation, receiveCrew } from '../../../support/w3c-wallet.ts'
import { asking } from './support.ts'

const FIELDS = [
  { path: ['$.vct'], filter: { const: MEMBER } },
  { id: 'name', path: ['$.name'] },
]
const cardOf = ({ club }, disclosed?) => issueCard(club.signer, { iss: 'https://club.example' }, disclosed)

test('a query is written in one language, and the other is derived or explained', async () => {
  const { api } = await startKiosk()
  const presentationDefinition = asking(FIELDS)
  const lock = await api.post('/v1/locks', { name: 'Members', presentationDefinition })
  expect(lock).toMatchObject({
    presentationDefinition,
    credentialQuery: MEMBER_QUERY,
    notDerived: null,
    allowBearer: false,
  })
  const path = `/v1/locks/${lock.id}`
  const refusal = async (change) => (await api.call('PATCH', path, change)).body.message
  expect(await api.patch(path, await api.get(path))).toMatchObject({ presentationDefinition })
  expect(await refusal({ presentationDefinition, credentialQuery: MEMBER_QUERY })).toMatch(
    /^credentialQuery: /,
  )
  expect(await refusal({ presentationDefinition: null })).toMatch(/^credentialQuery: /)
  expect(await refusal({ presentationDefinition: { input_descriptors: [] } })).toContain(
    'must ask for a credential',
  )
  const active = asking(FIELDS, { statuses: { active: { directive: 'required' } } })
  expect(await refusal({ presentationDefinition: active, whenStatusUnknown: 'admit' })).toMatch(
    /^whenStatusUnknown: /,
  )
  expect((await api.call('POST', '/v1/locks', { name: 'Nothing' })).status).toBe(400)

  const ranged = asking([...FIELDS, { path: ['$.age'], filter: { minimum: 18 } }])
  expect(await api.patch(path, { presentationDefinition: ranged })).toMatchObject({
    credentialQuery: { credentials: [] },
    notDerived: {
      language: 'dcql',
      at: 'input_descriptors.0.constraints.fields.2.filter',
      shutsOut: expect.stringContaining('1.0'),
    },
  })
  expect(await api.patch(path, { credentialQuery: MEMBER_QUERY })).toMatchObject({
    presentationDefinition: null,
    notDerived: null,
  })
})

test('the definition judges an answer in DCQL: algorithms, the holder, and what is kept', async () => {
  const door = await kioskWithClub()
  const card = await cardOf(door, { name: 'Ada', born: '1815-12-10' })
  const withFormat = (algorithms) =>
    door.change({ presentationDefinition: asking(FIELDS, {}, { format: { 'vc+sd-jwt': algorithms } }) })
  for (const list of ['sd-jwt_alg_values', 'kb-jwt_alg_values']) {
    await withFormat({ [list]: ['EdDSA'] })
    expect(await door.reasonFor(card)).toBe('query_not_met')
    await withFormat({ [list]: ['ES256'] })
    expect(await door.reasonFor(card)).toBe('ok')
  }

  const asBearer = async () =>
    (await answer(await fetchRequest(await door.challenge()), card.credential)).body.error ?? 'ok'
  expect(await asBearer()).toBe('bad_holder_proof')
  await door.change({ allowBearer: true })
  expect(await asBearer()).toBe('ok')
  await door.change({
    presentationDefinition: asking(FIELDS, { is_holder: [{ field_id: ['name'], directive: 'required' }] }),
  })
  expect(await asBearer()).toBe('bad_holder_proof')

  await door.change({ presentationDefinition: asking(FIELDS, { limit_disclosure: 'required' }) })
  const trial = await door.api.post(`${door.path}/trials`)
  await present(card, trial)
  const { result } = await door.api.get(`/v1/trials/${trial.id}`)
  expect([result.reason, result.credentials[0].claims.name, result.credentials[0].claims.born]).toEqual([
    'ok',
    'Ada',
    undefined,
  ])
})

test('W3C credentials count once each, and are still revoked when their surplus is dropped', async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk)
  const first = await receiveCrew(kiosk)
  const second = await receiveCrew(kiosk, first.holder)
  const input_descriptors = ['a', 'b'].map((id) => ({
    id,
    group: ['A'],
    constraints: {
      limit_disclosure: 'required',
      fields: [{ path: ['$.vc.type'], filter: { const: 'CrewCard' } }],
    },
  }))
  const submission_requirements = [{ rule: 'pick', count: 2, from: 'A' }]
  const presentationDefinition = {
    format: { jwt_vc_json: { alg: ['ES256'] } },
    input_descriptors,
    submission_requirements,
  }
  const { id } = await kiosk.api.post('/v1/locks', { name: 'Stage door', presentationDefinition })
  async function reasonFor(a, b) {
    const request = await fetchRequest(await kiosk.api.post(`/v1/locks/${id}/challenges`))
    const vp_token = { a: [await jwtPresentation(a, request)], b: [await jwtPresentation(b, request)] }
    return (
      (await postAnswer(request, { response: await encryptAnswer(request, { vp_token }) })).body.error ?? 'ok'
    )
  }
  expect([await reasonFor(first, second), await reasonFor(first, first)]).toEqual(['ok', 'query_not_met'])
  await kiosk.api.post('/session/revoke', { sessionId: second.session, status: 1 })
  expect(await reasonFor(first, second)).toBe('revoked')
})

import { expect, test } from 'vitest'
import { newState, showId } from '../../../support/ids.ts'
import { startClub } from '../../../support/other-issuer.ts'
import { receive } from '../../../support/plain-wallet.ts'
import { answer, kioskAsking, openIn, WAIVER } from '../steps/support.ts'

async function doorFor18(steps = []) {
  const kiosk = await kioskAsking(steps, { minimumAge: 18 })
  const { api, door, event } = kiosk
  const state = await newState()
  const issue = () => api.post(`/v1/events/${event.id}/passes`, { name: 'Ada' })
  const scan = ({ code }) => api.post(`${door}/scans`, { code })
  const request = ({ id }) => api.post(`${door}/verdicts/${id}/id-requests`)
  const before = await scan(await issue())
  await api.post('/v1/trusted-issuers', { certificate: state.root.pem })
  const show = async (verdict, id) => showId(id, (await request(verdict)).challenge)
  return { ...kiosk, state, issue, scan, request, show, before }
}

test('a wallet answers the step of its own guest, who gets in once', async () => {
  const { state, issue, scan, request, before, answersOf } = await doorFor18()
  const [ada, ben] = [await issue(), await issue()]
  const [asked, other] = [await scan(ada), await scan(ben)]
  expect([before.takesId, asked.takesId]).toEqual([undefined, true])
  const { challenge } = await request(asked)
  expect((await request(asked)).challenge).toEqual(challenge)
  const ids = [state.proofOfAge({ age_over_18: true }), state.pid({ birthdate: '1990-04-17' })]
  expect(await Promise.all(ids.map((id) => showId(id, challenge)))).toEqual(['ok', 'ok'])
  expect((await request(asked)).verdict).toMatchObject({
    reason: 'ok',
    continues: asked.id,
    pass: { id: ada.id },
  })
  expect(await answersOf(ada)).toMatchObject([{ stepId: 'age', value: true, by: 'Wallet' }])
  expect((await scan(ada)).reason).toBe('already_used')
  expect((await request(other)).verdict).toBeUndefined()
})

test('an ID that says too young is a refusal, and uses no entry', async () => {
  const { state, issue, scan, request, show } = await doorFor18()
  const kim = await issue()
  const asked = await scan(kim)
  expect(await show(asked, state.licence({ age_over_18: false }))).toBe('too_young')
  expect((await request(asked)).verdict).toMatchObject({ decision: 'deny', reason: 'too_young' })
  expect(openIn(await scan(kim))).toEqual(['age'])
})

test('an ID that settles nothing leaves the step to staff', async () => {
  const { api, state, issue, scan, request, show } = await doorFor18()
  const ada = await issue()
  const asked = await scan(ada)
  const stranger = await newState('https://other.example')
  expect(await show(asked, stranger.proofOfAge({ age_over_18: true }))).toBe('untrusted_issuer')
  expect(await show(asked, { held: await receive((await issue()).offerUri) })).toBe('query_not_met')
  expect(await show(asked, state.pid({ birthdate: '0000-04-17' }))).toBe('query_not_met')
  expect(await request(asked)).toEqual({ challenge: expect.any(Object), refused: 'query_not_met' })
  expect((await answer(api, asked, { age: true })).reason).toBe('ok')
})

test('a proved age is kept while other steps are open', async () => {
  const { api, state, issue, scan, request, show } = await doorFor18([WAIVER])
  const ada = await issue()
  const asked = await scan(ada)
  expect(await show(asked, state.licence({ age_over_21: true }))).toBe('ok')
  const { verdict } = await request(asked)
  expect([openIn(verdict), verdict.takesId]).toEqual([['waiver'], undefined])
  expect((await answer(api, await scan(ada), { waiver: true })).reason).toBe('ok')
})

test('a status list that is new to the door is fetched while the guest waits', async () => {
  const { api, issue, scan, show } = await doorFor18()
  const club = await startClub()
  club.publish({ marks: { 1: 1 } })
  await api.post('/v1/trusted-issuers', {
    certificate: club.root.pem,
    allowedHosts: [new URL(club.url).host],
  })
  const pid = async (index) => ({
    held: await club.card(index, { birthdate: '1990' }, { vct: 'urn:eudi:pid:1' }),
  })
  const asked = await scan(await issue())
  expect([await show(asked, pid(1)), await show(asked, pid(0))]).toEqual(['revoked', 'ok'])
})

import { expect, test } from 'vitest'
import { DAY, MINUTE } from '../../../../shared/base/clock.ts'
import { newEvent } from '../../../support/api.ts'
import { kioskWithClub } from '../../../support/credential-door.ts'
import { settled, startVenue } from '../../../support/fleet.ts'
import { listenTo } from '../../../support/kiosk.ts'
import { present } from '../../../support/plain-wallet.ts'
import { startKioskAs } from '../../access/people.ts'
import { answer, answersPath, FEE, ID, kioskAsking, openIn, SHIRT, WAIVER } from './support.ts'

const ANY_NUMBER = { rules: { entries: null } }

test('a step uses no entry, and is not asked of a guest who is refused or leaving', async () => {
  const { event, setStatus, answersOf } = await kioskAsking([ID])
  const [ada, revoked] = [await event.issue(), await event.issue()]
  await setStatus(revoked, 'revoked')
  expect(await event.scan(ada.code)).toMatchObject({ decision: 'deny', steps: [{ ...ID, staffOnly: true }] })
  expect(openIn(await event.scan(ada.code, { answers: { id: false } }))).toEqual(['id'])
  expect((await event.scan(ada.code, { answers: { id: true }, look: true })).reason).toBe('ok')
  expect((await event.scan(revoked.code, { answers: { id: true } })).reason).toBe('revoked')
  expect([await answersOf(ada), await answersOf(revoked)]).toEqual([undefined, undefined])
  expect((await event.scan(ada.code, { answers: { id: true } })).reason).toBe('ok')
  expect((await event.scan(ada.code)).reason).toBe('already_used')
  expect((await event.scan(ada.code, { direction: 'out' })).reason).toBe('ok')
})

test('a step can be for a tier, a list or a field, and the age comes from a field', async () => {
  const { event, checkIn } = await kioskAsking(
    [
      { ...ID, id: 'tier', tiers: ['student'] },
      { ...ID, id: 'list', lists: ['press'] },
      { ...ID, id: 'field', field: { label: 'camera', value: 'YES' } },
    ],
    { minimumAge: 18, birthDateField: 'Born' },
  )
  const adult = { Born: '4.3.1980' }
  const asked = async (guest, more?) =>
    openIn(await checkIn(await event.issue({ fields: adult, ...guest }), more))
  expect(await asked({ fields: { ...adult, Camera: 'no' } })).toBe('ok')
  expect(await asked({ tier: 'Student' })).toEqual(['tier'])
  expect(await asked({ lists: ['Press'], fields: { ...adult, Camera: 'Yes' } })).toEqual(['list', 'field'])
  expect(
    await asked(
      { tier: 'Student', fields: { Born: `${new Date().getFullYear() - 9}` } },
      { answers: { age: true } },
    ),
  ).toBe('too_young')
  expect(await asked({ fields: {} })).toEqual(['age'])
  expect(await asked({ fields: {} }, { answers: { age: true } })).toBe('ok')
})

test('a guest signs on the screen, staff confirm the ID, and the screen hears of the entry', async () => {
  const server = await kioskAsking([WAIVER, ID])
  const { api, event, door, answersOf, checkIn } = server
  const screen = await startKioskAs(server, api)
  const socket = await listenTo(server, `${door}/live`, screen.token)
  const pass = await event.issue()
  const signature = [[1, 2, 30, 40]]
  const first = await screen.post(`${door}/scans`, { code: pass.code, screen: 'foyer' })
  const second = await answer(screen, first, { waiver: { signature }, id: true })
  expect([openIn(first), openIn(second)]).toEqual([['waiver', 'id'], ['id']])
  const entry = await answer(api, second, { id: true })
  expect(entry).toMatchObject({ reason: 'ok', carrier: 'printed', continues: second.id })
  await expect
    .poll(() => socket.messages.findLast(({ verdict }) => verdict))
    .toMatchObject({ screen: 'foyer', verdict: { id: entry.id, pass: { name: 'Ada Lovelace' } } })
  expect(await answersOf(pass)).toMatchObject([
    { stepId: 'id', value: true, at: entry.at },
    { stepId: 'waiver', text: WAIVER.text, signature, byGuest: true, at: second.at },
  ])

  const atDesk = await checkIn(await event.issue())
  expect((await screen.call('POST', answersPath(atDesk), { answers: {} })).status).toBe(404)
})

test('a double click, a repeated scanId and a lost answer each admit once', async () => {
  const { api, event, door, parts } = await kioskAsking([FEE], ANY_NUMBER)
  const { code } = await event.issue()
  const asked = await event.scan(code, { scanId: 'a' })
  expect(await event.scan(code, { scanId: 'a' })).toEqual(asked)
  const clicks = await Promise.all(
    ['b', 'c'].map((scanId) => answer(api, asked, { fee: 'cash' }, { scanId })),
  )
  expect(clicks[1]).toEqual(clicks[0])
  expect((await event.scan(code, { unseen: ['b', 'c'] })).id).toBe(clicks[0].id)

  await event.scan(code, { scanId: 'd' })
  const again = () => event.scan(code, { scanId: 'd', answers: { fee: 'card' } })
  expect((await again()).id).toBe((await again()).id)
  const { items } = await api.get(`${door}/verdicts`)
  expect(items.filter(({ reason }) => reason === 'ok')).toHaveLength(2)
  expect(parts.answerLog.payments('main', event.id).map(({ paidBy }) => paidBy)).toEqual(['cash', 'card'])
})

test('of two who wait with copies of one ticket, one gets in; a late answer needs the pass again', async () => {
  const { api, event, advance } = await kioskAsking([ID])
  const { code } = await event.issue()
  const waiting = [await event.scan(code), await event.scan(code)]
  const verdicts = await Promise.all(waiting.map((verdict) => answer(api, verdict, { id: true })))
  expect(verdicts.map(openIn).sort()).toEqual(['already_used', 'ok'])
  const late = await event.scan((await event.issue()).code)
  advance(11 * MINUTE)
  expect((await api.call('POST', answersPath(late), { answers: { id: true } })).body.message).toMatch(
    /pass again/,
  )
})

test('once holds across doors and days, but not for a waiver’s new wording or an undone entry', async () => {
  const { api, event, door, parts, checkIn, answersOf } = await kioskAsking([SHIRT, WAIVER, FEE], ANY_NUMBER)
  const side = await api.post(`/v1/events/${event.id}/locks`, {
    name: 'Side',
    steps: [SHIRT, WAIVER],
    ...ANY_NUMBER,
  })
  const pass = await event.issue()
  const answers = { shirt: 'm', waiver: 'Ada Lovelace', fee: true }
  const mistake = await checkIn(pass, { answers })
  await api.post(`/v1/passes/${pass.id}/undo`, { verdictId: mistake.id })
  expect(openIn(await checkIn(pass))).toEqual(['shirt', 'waiver', 'fee'])
  expect(parts.answerLog.payments('main', event.id)).toEqual([])
  await checkIn(pass, { answers })
  expect((await answersOf(pass)).filter(({ undone }) => !undone).map(({ value }) => value)).toEqual([
    true,
    'Ada Lovelace',
    'M',
  ])
  expect(openIn(await checkIn(pass))).toEqual(['fee'])
  expect(openIn(await api.post(`/v1/locks/${side.id}/scans`, { code: pass.code }))).toBe('ok')
  await api.patch(door, { steps: [SHIRT, { ...WAIVER, text: 'Helmets on.' }] })
  expect(openIn(await checkIn(pass))).toEqual(['waiver'])
})

test('an answer waits for its entry until the day ends, and a payment for good', async () => {
  const { api, event, door, parts, advance } = await kioskAsking([ID, FEE, SHIRT])
  const { code } = await event.issue()
  const asked = await event.scan(code)
  await api.patch(door, { rules: { capacity: 0 } })
  expect((await answer(api, asked, { id: true, fee: 'card', shirt: 'S' })).reason).toBe('at_capacity')
  await api.patch(door, { rules: { capacity: null } })
  const look = () => parts.doorkeeper.scan('main', event.lockId, { code, direction: 'in', look: true })
  expect(openIn(await look())).toBe('ok')
  advance(2 * DAY)
  expect(openIn(await look())).toEqual(['id'])
})

test('an override sets aside only what staff were told', async () => {
  const { api, event, checkIn, setStatus } = await kioskAsking([ID], { rules: { tiers: ['VIP'] } })
  const override = 'The manager said so'
  expect(await checkIn(await event.issue(), { override })).toMatchObject({
    reason: 'ok',
    overrode: 'step_needed',
  })
  const [crew, other] = [await event.issue({ tier: 'Crew' }), await event.issue({ tier: 'Crew' })]
  const [asked, otherAsked] = [await checkIn(crew, { override }), await checkIn(other, { override })]
  expect(asked).toMatchObject({ reason: 'step_needed', overrode: 'wrong_tier' })
  expect(await answer(api, asked, { id: true })).toMatchObject({
    reason: 'ok',
    overrode: 'wrong_tier',
    remark: override,
  })
  await setStatus(other, 'revoked')
  expect((await answer(api, otherAsked, { id: true })).reason).toBe('revoked')
  const { items } = await api.get('/v1/audit')
  expect(items.filter(({ action }) => action === 'entry.overridden')).toHaveLength(2)
})

test('a party is asked guest by guest, and a bad answer lets nobody in', async () => {
  const { api, event, door } = await kioskAsking([{ ...SHIRT, tiers: ['Crew'] }])
  const passIds = [(await event.issue()).id, (await event.issue({ tier: 'Crew' })).id]
  const send = (answers?) =>
    api.call('POST', `${door}/party-check-ins`, { passIds, scanId: 'party', answers })
  expect((await send({ shirt: 'XL' })).body.message).toBe('answers.shirt: must be one of S, M')
  expect(await event.verdicts()).toEqual([])
  expect((await send()).body.items.map(openIn)).toEqual(['ok', ['shirt']])
  expect((await send({ shirt: 'S' })).body.items.map(openIn)).toEqual(['ok', 'ok'])
})

test('bad answers and bad steps get an error that names them', async () => {
  const { api, event, door } = await kioskAsking([ID, FEE, WAIVER, { ...SHIRT, choices: [] }])
  const { code } = await event.issue()
  const tooLong = { signature: Array(3).fill(Array(2000).fill(1)) }
  for (const answers of [
    { id: 'yes' },
    { fee: 'gold' },
    { shirt: ' ' },
    { shirt: true },
    { shirt: 'x'.repeat(501) },
    { waiver: tooLong },
    { waiver: { signature: [[1]] } },
    { id: 1 },
  ]) {
    const { status, body } = await api.call('POST', `${door}/scans`, { code, answers })
    expect([status, body.message]).toEqual([
      400,
      expect.stringContaining(`answers.${Object.keys(answers)[0]}`),
    ])
  }
  for (const steps of [[ID, ID], [{ ...ID, id: 'age' }], [{ ...ID, kind: 'dance' }]])
    expect((await api.call('PATCH', door, { steps })).body.message).toMatch(/^steps\.\d\.(id|kind)/)
})

test('steps outlast a change that does not name them, and are copied with the event', async () => {
  const settings = { steps: [WAIVER], minimumAge: 18, birthDateField: 'Born' }
  const { api, door, event } = await kioskAsking([], settings)
  expect(await api.patch(door, { name: 'North', rules: { entries: 2 } })).toMatchObject(settings)
  const copy = await api.post(`/v1/events/${event.id}/copies`, {
    startsAt: '2031-03-01T19:30',
  })
  expect(await api.get(`/v1/locks/${copy.lockId}`)).toMatchObject(settings)
  expect(await api.get(`/v1/locks/${(await newEvent(api)).lockId}`)).toMatchObject({
    steps: [],
    minimumAge: null,
  })
})

test('a card holder whom the door does not identify answers step by step, and a login is asked nothing', async () => {
  const server = await kioskWithClub({ steps: [ID, SHIRT] })
  const { api, club, lock, reasonFor, verdicts, parts } = server
  for (let holder = 0; holder < 2; holder++) {
    expect(await reasonFor(club.card())).toBe('step_needed')
    const [asked] = await verdicts()
    expect(openIn(await answer(api, asked, { shirt: 'S' }))).toEqual(['id'])
    expect(await answer(api, asked, { id: true })).toMatchObject({ reason: 'ok', carrier: 'wallet' })
  }
  const login = await server.anonymous.call('POST', '/auth/sessions/challenges', undefined, {
    'x-api-key': lock.apiKey,
  })
  expect((await present(await club.card(), { uri: login.body.loginChallengeUrl })).status).toBe(200)

  const left = () => parts.answerLog.strangers('main', lock.eventId, 10)
  expect(left()).toHaveLength(2)
  await api.delete(`/v1/locks/${lock.id}`)
  await expect.poll(left).toEqual([])
})

test('across computers, a waiting guest blocks no door, once holds, and nobody who is in is asked', async () => {
  const kiosks = await startVenue()
  const [host, other] = kiosks
  await host.api.patch(`/v1/locks/${host.event.lockId}`, { steps: [WAIVER, ID] })
  const { code } = await host.door.issue()
  await settled(...kiosks)
  expect(openIn(await other.door.scan(code, { answers: { waiver: true } }))).toEqual(['id'])
  await settled(...kiosks)
  expect(openIn(await host.door.scan(code))).toEqual(['id'])
  expect((await other.door.scan(code, { answers: { id: true } })).reason).toBe('ok')

  // An entry that is so far only reserved is one that no journal tells of.
  const next = await host.door.issue()
  await settled(...kiosks)
  const place = {
    tenant: 'main',
    eventId: host.event.id,
    lockId: host.event.lockId,
    area: '',
    day: '2030-01-01',
  }
  await other.parts.fleet.transport.reserve({
    id: 'open',
    at: Date.now(),
    direction: 'in',
    passId: next.id,
    ...place,
  })
  expect((await host.door.scan(next.code)).reason).toBe('already_used')
})

import { expect, test } from 'vitest'
import { kioskWithClub } from '../../support/credential-door.ts'
import { newEvent } from '../../support/api.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { present, receive } from '../../support/plain-wallet.ts'
import { setUp } from '../../support/venue.ts'
import { pair } from '../access/people.ts'

const toldTo = ({ messages }) =>
  messages.flatMap(({ verdict, screen }) => (verdict ? [[screen, verdict.pass?.name]] : []))

test('a socket says where each guest stands, and names only its own to an unattended screen', async () => {
  const server = await startKiosk()
  const { api, event } = server
  const people = await setUp(server)
  const { kiosk, admin } = people
  const tablet = await pair({ ...server, ...people }, 'Foyer', 'kiosk')
  const door = `/v1/locks/${event.lockId}`
  const [program, screen] = [
    await listenTo(server, `${door}/live`),
    await listenTo(server, `${door}/live`, kiosk.token),
  ]
  const scan = async (by, name, more?) =>
    by.post(`${door}/scans`, { code: (await event.issue({ name })).code, ...more })

  await scan(kiosk, 'Own', { screen: 'a' })
  await scan(api, 'Turnstile')
  await scan(tablet, 'Tablet', { screen: 'b' })
  await scan(admin, 'Desk')
  await api.post(`${door}/check-ins`, { passId: (await event.issue({ name: 'By name' })).id })
  const wallet = await receive((await event.issue({ name: 'Wallet' })).offerUri)
  await present(wallet, await kiosk.post(`${door}/challenges`, { screen: 'a' }))

  const places = ['a', undefined, 'b', 'desk', 'desk', 'a']
  const told = (...names) => names.map((name, index) => [places[index], name])
  await expect
    .poll(() => toldTo(program))
    .toEqual(told('Own', 'Turnstile', 'Tablet', 'Desk', 'By name', 'Wallet'))
  await expect.poll(() => toldTo(screen)).toEqual(told('Own', 'Turnstile', '', '', '', 'Wallet'))
})

test('an unattended screen reads only the last few verdicts of a door, and no name', async () => {
  const server = await startKiosk()
  const { api, event } = server
  const { kiosk } = await setUp(server)
  const { id } = await event.issue()
  for (let count = 0; count < 25; count++)
    await api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: id })
  const { items } = await kiosk.get(`/v1/locks/${event.lockId}/verdicts?limit=100000`)
  expect(items).toHaveLength(20)
  expect(JSON.stringify(items)).not.toMatch(/Ada|VIP|test-client/)
  expect(await event.verdicts()).toMatchObject(Array(25).fill({ pass: { name: 'Ada Lovelace' } }))
})

test('the computer’s scanners follow its own screen, whatever door a tablet shows', async () => {
  const server = await startKiosk()
  const { event, api, parts, advance } = server
  const { kiosk } = await setUp(server)
  const other = await newEvent(api)
  await kiosk.post(`/v1/locks/${event.lockId}/challenges`)
  await other.challenge()
  expect(parts.challenges.shownLockId('main')).toBe(event.lockId)
  advance(31_000)
  await other.challenge()
  expect(parts.challenges.shownLockId('main')).toBe(other.lockId)
})

test('a website login is logged, and takes neither a place nor the guest’s entry', async () => {
  const door = await kioskWithClub({ identifyBy: ['name'], rules: { capacity: 1, entries: 1 } })
  const { api, anonymous, club, lock, reasonFor, verdicts } = door
  const screen = await listenTo(door, `${door.path}/live`)
  const card = (name) => club.card(0, { name })
  async function logIn(name) {
    const { body } = await anonymous.call(
      'POST',
      '/auth/sessions/challenges',
      {},
      { 'x-api-key': lock.apiKey },
    )
    return (await present(await card(name), { uri: body.loginChallengeUrl })).body.error ?? 'ok'
  }

  expect([await logIn('Ada'), await logIn('Ben')]).toEqual(['ok', 'ok'])
  expect(await api.get(`/v1/events/${lock.eventId}/dashboard`)).toMatchObject({
    inside: 0,
    arrived: 0,
    innerAreas: [],
  })
  expect([await reasonFor(card('Ada')), await reasonFor(card('Ben'))]).toEqual(['ok', 'at_capacity'])
  expect([await logIn('Cy'), await logIn('Cy')]).toEqual(['ok', 'already_used'])
  expect((await verdicts()).filter(({ login }) => login)).toHaveLength(4)
  await expect.poll(() => toldTo(screen).filter(([place]) => place === 'website')).toHaveLength(4)
})

test('the guest of "Try it" gets in at a door that no list holds', async () => {
  const { api, event } = await startKiosk()
  const sample = { event: { name: event.name, timeZone: 'UTC' }, guest: { name: 'Sample Guest' } }
  await api.post('/v1/sample-passes', sample)
  const { passId, lockId } = await api.post('/v1/sample-passes', sample)
  const { code, offerUri } = await api.get(`/v1/passes/${passId}`)
  const challenge = await api.post(`/v1/locks/${lockId}/challenges`)
  expect((await present(await receive(offerUri), challenge)).status).toBe(200)
  expect((await event.scan(code)).reason).toBe('wrong_event')
  expect((await api.get('/v1/events')).items).toMatchObject([{ id: event.id }])
  expect((await api.get('/v1/locks')).items).toMatchObject([{ id: event.lockId }])
})

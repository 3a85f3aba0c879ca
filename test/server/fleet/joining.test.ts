import { expect, test } from 'vitest'
import { HOUR } from '../../../shared/base/clock.ts'
import {
  cabledKiosk,
  doorAt,
  eventually,
  idOf,
  join,
  overview,
  settled,
  startVenue,
} from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { present, receive } from '../../support/plain-wallet.ts'

const tryJoin = async (kiosk, invitation) =>
  (await kiosk.api.call('POST', '/v1/venue/join', { invitation })).body.error

test("a newcomer has the venue's passes when the join is answered, and the venue gets what it brought", async () => {
  const [host, door] = [await cabledKiosk(), await startKiosk()]
  await host.api.patch('/v1/venue', { name: 'Town Hall' })
  await door.api.patch('/v1/venue', { name: 'Second laptop' })
  const pass = await host.event.issue({ name: 'Grace Hopper' })
  const held = await receive(pass.offerUri)
  expect(await join(door, host)).toMatchObject({ standing: 'together', joined: idOf(host) })

  expect((await door.api.get(`/v1/passes/${pass.id}`)).name).toBe('Grace Hopper')
  expect((await present(held, await door.api.post(`/v1/locks/${host.event.lockId}/challenges`))).status).toBe(
    200,
  )
  expect((await host.event.scan(pass.code)).reason).toBe('already_used')
  await settled(host, door)
  expect((await host.api.get(`/v1/events/${door.event.id}`)).lockId).toBe(door.event.lockId)
  for (const { api } of [host, door]) expect((await api.get('/v1/venue')).name).toBe('Town Hall')
  expect(host.cable.carried().length).toBeGreaterThan(2000)
  expect(host.cable.carried().toString('latin1')).not.toMatch(/Hopper|Town Hall/)
})

test('an invitation is good once and for half an hour', async () => {
  const [host, first, second] = [await startKiosk(), await startKiosk(), await startKiosk()]
  const invite = async () => (await host.api.post('/v1/venue/invitations')).invitation
  const [used, late] = [await invite(), await invite()]
  expect(await tryJoin(host, used)).toBe('already_member')
  expect(await tryJoin(second, used.slice(0, -9))).toBe('invalid_invitation')
  const race = await Promise.all(
    [first, second].map((kiosk) => tryJoin(kiosk, ` ${used.replace(/.{60}/g, '$&\n')}`)),
  )
  expect(race.toSorted()).toEqual(['invitation_used', undefined])
  const loser = race[0] ? first : second
  host.advance(HOUR)
  expect(await tryJoin(loser, late)).toBe('invitation_expired')
  expect((await overview(loser)).standing).toBe('single')
  expect((await loser.api.call('GET', `/v1/events/${host.event.id}`)).status).toBe(404)
})

test('a kiosk does not tell its secret to another at the same address', async () => {
  const [host, impostor, door] = [await cabledKiosk(), await startKiosk(), await startKiosk()]
  const { invitation } = await host.api.post('/v1/venue/invitations')
  await host.stop()
  host.cable.leadTo(impostor.url)
  expect(await tryJoin(door, invitation)).toBe('kiosk_unreachable')
})

test('any member can invite, a lone kiosk can be added by its own invitation, and two venues stay apart', async () => {
  const [host, door] = await startVenue()
  const [third, far] = [await startKiosk(), await startKiosk()]
  await join(third, door)
  await join(door, far)
  await settled(host, door, third, far)
  for (const kiosk of [third, far]) {
    await eventually(async () => (await overview(kiosk)).standing).toBe('together')
    expect((await overview(kiosk)).kiosks.filter(({ isHost }) => isHost)).toMatchObject([{ id: idOf(host) }])
  }
  const { code } = await doorAt(far, host.event).issue()
  await settled(host, door, third, far)
  expect((await doorAt(third, host.event).scan(code)).reason).toBe('ok')

  const [elsewhere] = await startVenue()
  expect(await tryJoin(door, (await elsewhere.api.post('/v1/venue/invitations')).invitation)).toBe(
    'two_venues',
  )
})

test("the overview has each kiosk's contact, backlog, clock and version, also of those that only the host hears", async () => {
  const [, door, other] = await startVenue(3)
  other.advance(HOUR)
  const seen = async () => (await overview(door)).kiosks.find(({ id }) => id === idOf(other))
  await eventually(async () => Math.round((await seen()).contact?.clockOffset / 60_000)).toBe(60)
  await eventually(seen).toMatchObject({
    isConnected: true,
    contact: { backlog: 0, version: expect.stringMatching(/^\d+\./) },
  })
})

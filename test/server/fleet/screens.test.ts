import { hostname } from 'node:os'
import { expect, test } from 'vitest'
import { apiOf } from '../../support/api.ts'
import { eventually, heal, idOf, join, overview, partition, startVenue } from '../../support/fleet.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'

const SETUP = {
  venueName: 'Old Mill',
  password: 'correct horse battery',
  eventName: 'Opening Night',
  timeZone: 'UTC',
  phoneAccess: false,
}

async function installerOf({ url, anonymous, newLink }) {
  const { token } = await anonymous.post('/auth/link', { token: newLink().split('#link=')[1] })
  return apiOf(url, token)
}

const invite = async ({ api }) => ({ invitation: (await api.post('/v1/venue/invitations')).invitation })

test('a join takes the place of the set-up, and ends what a set-up link can do', async () => {
  const [first, second, other] = [await startKiosk(), await startKiosk(), await startKiosk()]
  const { event } = await first.api.post('/v1/setup', SETUP)
  const [installer, forgotten] = [await installerOf(second), await installerOf(second)]
  expect(await installer.get('/v1/venue/join')).toEqual({ received: 0, awaited: 0 })

  const { kiosk } = await installer.post('/v1/venue/join', await invite(first))
  const screen = apiOf(second.url, kiosk.token)
  expect(kiosk.principal.kind).toBe('kiosk')
  expect((await screen.get(`/v1/locks/${event.lockId}`)).eventId).toBe(event.id)
  expect((await second.api.get('/v1/venue/join')).received).toBeGreaterThan(0)
  const { principal } = await second.anonymous.post('/auth/login', {
    name: 'admin',
    password: SETUP.password,
  })
  expect(principal.roles).toContain('venue:manage')

  expect((await installer.call('GET', '/v1/me')).status).toBe(401)
  expect((await forgotten.call('POST', '/v1/setup', SETUP)).body.error).toBe('already_set_up')
  const again = await forgotten.call('POST', '/v1/venue/join', await invite(other))
  expect(again.body.error).toBe('already_set_up')
})

test('after joining a venue that has no staff, the set-up is still open', async () => {
  const [first, second] = [await startKiosk(), await startKiosk()]
  const installer = await installerOf(second)
  expect((await installer.post('/v1/venue/join', await invite(first))).kiosk).toBeUndefined()
  await installer.post('/v1/setup', SETUP)
  await eventually(async () => (await first.anonymous.get('/auth/state')).setUp).toBe(true)
})

test('kiosks of one machine are told apart, and the audit log names them', async () => {
  const [first, second] = [await startKiosk(), await startKiosk()]
  await join(second, first)
  const names = async (kiosk) => (await overview(kiosk)).kiosks.map(({ name }) => name)
  for (const kiosk of [first, second])
    await eventually(() => names(kiosk)).toEqual([hostname(), `${hostname()} (2)`])

  await first.api.patch(`/v1/venue/kiosks/${idOf(second)}`, { name: 'North gate' })
  await eventually(() => names(second)).toEqual([hostname(), 'North gate'])
  const { items } = await first.api.get('/v1/audit')
  expect(items.find(({ action }) => action === 'kiosk.changed').subjectName).toBe('North gate')
})

test("screens learn of their kiosk's sync status and of others' changes, but never show others' verdicts", async () => {
  const kiosks = await startVenue()
  const [host, second] = kiosks
  const screen = await listenTo(second, `/v1/locks/${host.event.lockId}/live`)
  const desk = await listenTo(second, `/v1/events/${host.event.id}/live`)
  const standing = () => screen.messages.findLast(({ type }) => type === 'state')?.standing
  await eventually(standing).toBe('together')

  await host.door.scan((await host.door.issue()).code)
  await eventually(() => second.door.verdicts()).toHaveLength(1)
  await eventually(() => desk.messages).toContainEqual({ type: 'merged' })

  await partition(kiosks)
  await eventually(standing).toBe('alone')
  await heal(kiosks)
  await eventually(standing).toBe('together')
  expect(screen.verdicts()).toEqual([])
})

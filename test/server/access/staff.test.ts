import { once } from 'node:events'
import { expect, test, vi } from 'vitest'
import { browserKind } from '../../../server/access/browser-kind.ts'
import { run as resetPassword } from '../../../server/cli/reset-password.ts'
import { apiOf } from '../../support/api.ts'
import { listenTo, scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { linkToken, setUp } from '../../support/venue.ts'
import { hire, isSignedIn, logIn, pair, pairingToken, PASSWORD, startKioskAs } from './people.ts'

const errorOf = async (call) => (await call).body.error
const sessionsOf = async ({ api }) => (await api.get('/v1/sessions')).items

test('a name is taken whatever its case or composition, also in a race', async () => {
  const server = await startKiosk()
  const create = (name) => server.api.call('POST', '/v1/staff', { name, role: 'door', password: PASSWORD })
  const answers = await Promise.all(['Zoé Groß', 'ZOE\u0301  GROSS'].map(create))
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409])
  const { id } = (await create('Ben')).body
  expect(await errorOf(server.api.call('PATCH', `/v1/staff/${id}`, { name: 'zoé groß' }))).toBe('name_taken')
  expect(await server.api.patch(`/v1/staff/${id}`, { name: 'BEN' })).toEqual({
    id,
    name: 'BEN',
    role: 'door',
  })
})

test('the last admin stays, also when two are demoted at once', async () => {
  const server = await startKiosk()
  const admins = [await hire(server, 'Ann', 'admin'), await hire(server, 'Ben', 'admin')]
  const demoted = await Promise.all(
    admins.map(({ id }) => server.api.call('PATCH', `/v1/staff/${id}`, { role: 'door', password: PASSWORD })),
  )
  expect(demoted.map(({ body }) => body.error ?? body.role).sort()).toEqual(['door', 'last_admin'])
  const last = (await server.api.get('/v1/staff')).items.find(({ role }) => role === 'admin')
  expect(await errorOf(server.api.call('DELETE', `/v1/staff/${last.id}`))).toBe('last_admin')
})

test.each([
  ['a new role', 'PATCH', '', { role: 'door' }, 403, true],
  ['a new password', 'PATCH', '', { password: 'another password' }, 401, false],
  ['removal', 'DELETE', '', undefined, 401, false],
  ['signing out everywhere', 'DELETE', '/sessions', undefined, 401, false],
])(
  '%s takes effect at once, on a socket with no heartbeat too',
  async (_, method, path, body, status, kioskStays) => {
    const server = await startKiosk()
    await setUp(server)
    const ann = await hire(server, 'Ann', 'admin')
    const kiosk = await startKioskAs(server, ann.api)
    const closed = once((await listenTo(server, '/v1/scanners/live-test', ann.api.token)).socket, 'close')
    await server.api.call(method, `/v1/staff/${ann.id}${path}`, body)
    expect((await closed)[0]).toBe(1008)
    expect((await ann.api.call('GET', '/v1/staff')).status).toBe(status)
    expect(await isSignedIn(kiosk)).toBe(kioskStays)
  },
)

test('one’s own password needs the old one, and guesses run out', async () => {
  const server = await startKiosk()
  const ann = await hire(server, 'Ann', 'admin')
  const kiosk = await startKioskAs(server, ann.api)
  const password = 'another password'
  expect(await errorOf(ann.api.call('PATCH', `/v1/staff/${ann.id}`, { password }))).toBe('own_password')
  const { token } = await ann.api.post('/v1/me/password', { oldPassword: PASSWORD, password })
  const renewed = apiOf(server.url, token)
  expect(await Promise.all([ann.api, renewed, kiosk].map(isSignedIn))).toEqual([false, true, true])
  await logIn(server, 'ann', password)
  const guess = () => errorOf(renewed.call('POST', '/v1/me/password', { oldPassword: PASSWORD, password }))
  const errors = await Promise.all(Array.from({ length: 11 }, guess))
  expect(errors.sort()).toEqual(['too_many_attempts', ...Array(10).fill('wrong_old_password')])
})

test('a pairing link works once, for five minutes, while its maker is an admin', async () => {
  const server = await startKiosk({ publicUrl: 'http://door.localhost' })
  await setUp(server)
  const ann = await hire(server, 'Ann', 'admin')
  const offer = (role) => ann.api.post('/v1/pairings', { name: 'Tablet', role })
  const accept = (pairing) => server.anonymous.call('POST', '/auth/pair', { token: pairingToken(pairing) })
  const [first, late] = [await offer('desk'), await offer('kiosk')]
  expect([first.url, late.url].map((url) => url.split('#')[0])).toEqual([
    'http://door.localhost/desk',
    'http://door.localhost/kiosk',
  ])
  expect((await accept(first)).body.principal).toMatchObject({ kind: 'device', name: 'Tablet' })
  expect(await errorOf(accept(first))).toBe('invalid_link')
  server.advance(5 * 60_000)
  expect(await errorOf(accept(late))).toBe('invalid_link')
  const orphan = await offer('door')
  await server.api.delete(`/v1/staff/${ann.id}`)
  expect(await errorOf(accept(orphan))).toBe('invalid_link')
  expect((await server.api.call('POST', '/v1/pairings', { name: 'X', role: 'admin' })).status).toBe(400)
  const lost = { name: 'X', role: 'door', lockId: 'gone' }
  expect((await server.api.call('POST', '/v1/pairings', lost)).status).toBe(404)
})

test('signing a device out ends the kiosks that it made, and no others', async () => {
  const server = await startKiosk()
  const tablet = await pair(server, 'Tablet', 'door')
  const ann = await hire(server, 'Ann', 'door')
  const kiosks = [await startKioskAs(server, tablet), await startKioskAs(server, ann.api)]
  await ann.api.post('/v1/logout')
  const listed = await sessionsOf(server)
  expect(listed.flatMap(({ startedBy }) => startedBy ?? []).sort()).toEqual(['Ann', 'Tablet'])
  await server.api.delete(`/v1/sessions/${listed.find(({ name }) => name === 'Tablet').id}`)
  expect(await Promise.all([tablet, ...kiosks].map(isSignedIn))).toEqual([false, false, true])
})

test('each start replaces the session of the computer’s own screen', async () => {
  const server = await startKiosk()
  await setUp(server)
  for (let start = 0; start < 3; start++)
    await server.anonymous.post('/auth/link', { token: linkToken(server.newLink()) })
  expect((await sessionsOf(server)).filter(({ kind }) => kind === 'kiosk')).toMatchObject([
    { ownScreen: true },
  ])
})

test('last seen costs a request no write, and outlasts a restart', async () => {
  const server = await startKiosk()
  const tablet = await pair(server, 'Tablet', 'desk')
  const writes = () => server.parts.store.get('SELECT total_changes() AS count').count
  const before = writes()
  server.advance(3_600_000)
  await tablet.get('/v1/me')
  expect(writes()).toBe(before)
  await server.stop()
  const listed = await sessionsOf(await startKiosk({ data: server.data }))
  const { since, lastSeen } = listed.find(({ name }) => name === 'Tablet')
  expect(Date.parse(lastSeen) - Date.parse(since)).toBeGreaterThanOrEqual(3_600_000)
  expect(listed.filter(({ kind }) => kind === 'client')).toHaveLength(1)
})

test('a browser is named by its most specific claim', () => {
  expect(browserKind('Mozilla/5.0 (Linux; Android 14) Chrome/130.0 Safari/537.36')).toBe('Chrome · Android')
  expect(browserKind('Mozilla/5.0 (Windows NT 10.0) Chrome/130.0 Safari/537.36 Edg/130')).toBe(
    'Edge · Windows',
  )
  expect(browserKind('curl/8')).toBeUndefined()
})

test('the audit log names guests as they are now, by kind and in pages', async () => {
  const server = await startKiosk()
  const ann = await hire(server, 'Ann', 'desk')
  const pass = await ann.api.post(`/v1/events/${server.event.id}/passes`, { name: 'Ada' })
  await pair(server, 'Tablet', 'door')
  await ann.api.put(`/v1/passes/${pass.id}`, { name: 'Ada King' })
  expect((await server.api.get('/v1/audit?kind=passes')).items.at(-1)).toMatchObject({
    action: 'pass.issued',
    actor: { name: 'Ann' },
    subjectName: 'Ada King',
    eventName: 'Winter Ball',
  })
  const first = await server.api.get('/v1/audit?kind=staff&limit=2')
  const second = await server.api.get(`/v1/audit?kind=staff&limit=2&before=${encodeURIComponent(first.next)}`)
  expect([...first.items, ...second.items].map(({ action }) => action)).toEqual([
    'device.paired',
    'device.invited',
    'staff.signed_in',
    'staff.created',
  ])
  expect(second.next).toBeUndefined()
  server.parts.store.transaction(() => server.parts.journal.erase('main', [pass.id]))
  expect(JSON.stringify(await server.api.get('/v1/audit'))).not.toContain('Ada')
})

test('reset-password gives the admin a new password once the server has stopped', async () => {
  const server = await startKiosk()
  const { admin } = await setUp(server)
  const args = ['--data', server.data]
  await expect(resetPassword(args)).rejects.toThrow('Another Gatehouse')
  await server.stop()
  await expect(resetPassword([...args, '--name', 'nobody'])).rejects.toThrow('The admins are: admin')
  await expect(resetPassword(['--data', scratchFolder()])).rejects.toThrow('holds no Gatehouse data')
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {})
  await resetPassword(args)
  const password = printed.mock.calls[0][0].split(': ')[1]
  printed.mockRestore()
  const again = await startKiosk({ data: server.data })
  expect(await isSignedIn(await logIn(again, 'admin', password))).toBe(true)
  expect(await isSignedIn(apiOf(again.url, admin.token))).toBe(false)
})

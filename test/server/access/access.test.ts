import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Fastify from 'fastify'
import { expect, test } from 'vitest'
import { guard } from '../../../server/access/guard.ts'
import { startServer } from '../../../server/app/start.ts'
import { apiOf, CLIENT } from '../../support/api.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { linkToken, SETUP, setUp } from '../../support/venue.ts'

test('loopback earns no trust, over HTTP or a socket', async () => {
  const kiosk = await startKiosk()
  const { lockId, id } = kiosk.event
  const paths = ['/v1/events', `/v1/events/${id}/passes`, `/v1/locks/${lockId}/scans`, '/v1/setup']
  for (const api of [kiosk.anonymous, apiOf(kiosk.url, 'made-up')]) {
    for (const path of paths)
      expect(await api.call('POST', path, {})).toMatchObject({ status: 401, body: { error: 'unauthorized' } })
  }
  await expect(listenTo(kiosk, `/v1/locks/${lockId}/live`, 'made-up')).rejects.toThrow('401')
})

test('a protected route that names no role cannot be added', () => {
  const scope = Fastify()
  guard(scope, {})
  expect(() => scope.get('/v1/forgotten', () => 'open')).toThrow('does not say which role')
})

test('a one-time link leads to set-up, which happens once', async () => {
  const kiosk = await startKiosk()
  const { anonymous, newLink } = kiosk
  const token = linkToken(newLink())
  expect((await anonymous.post('/auth/link', { token })).principal.roles).toEqual(['venue:setup'])
  expect((await anonymous.call('POST', '/auth/link', { token })).body.error).toBe('invalid_link')

  const { installer, admin, event } = await setUp(kiosk)
  expect(await anonymous.get('/auth/state')).toMatchObject({ setUp: true, venueName: 'Old Mill' })
  expect((await installer.call('POST', '/v1/setup', SETUP)).body.error).toBe('already_set_up')
  expect(await admin.get(`/v1/events/${event.id}`)).toMatchObject({ name: 'Opening Night' })
  expect(newLink()).toContain('/kiosk#link=')
})

test("the first door is named in the venue's language", async () => {
  const { admin, event } = await setUp(await startKiosk(), { language: 'de' })
  expect((await admin.get(`/v1/locks/${event.lockId}`)).name).toBe('Haupteinlass')
})

test('a kiosk can run a door, and neither issue passes nor read the guest list', async () => {
  const { kiosk, event } = await setUp(await startKiosk())
  expect((await kiosk.post(`/v1/locks/${event.lockId}/scans`, { code: 'x' })).reason).toBe('unknown_code')
  expect((await kiosk.call('POST', `/v1/events/${event.id}/passes`, { name: 'Me' })).status).toBe(403)
  expect((await kiosk.call('GET', `/v1/events/${event.id}/passes`)).status).toBe(403)
})

test('wrong passwords are slowed down, and right ones are not counted', async () => {
  const kiosk = await startKiosk()
  await setUp(kiosk)
  const login = async (password) =>
    (await kiosk.anonymous.call('POST', '/auth/login', { name: 'Admin', password })).status
  expect(await login(SETUP.password)).toBe(200)
  const statuses = await Promise.all(Array.from({ length: 12 }, () => login('wrong')))
  expect(statuses.sort()).toEqual([...Array(10).fill(401), 429, 429])
  kiosk.advance(60_000)
  expect(await login(SETUP.password)).toBe(200)
})

test('a token ends by signing out, with time, and with a new client secret', async () => {
  const first = await startKiosk()
  const { admin, kiosk } = await setUp(first)
  const { socket } = await listenTo(first, `/v1/locks/${first.event.lockId}/live`, kiosk.token)
  const closed = once(socket, 'close')
  await kiosk.post('/v1/logout')
  expect((await closed)[0]).toBe(1008)
  first.advance(19 * 3_600_000)
  expect((await admin.call('GET', '/v1/me')).status).toBe(401)

  await first.stop()
  const second = await startServer({ data: first.data, port: 0, client: { ...CLIENT, secret: 'new' } })
  const api = apiOf(second.url, first.api.token)
  expect((await api.call('GET', '/v1/me')).status).toBe(401)
  const old = await api.call('POST', '/auth/token', { client_id: CLIENT.id, client_secret: CLIENT.secret })
  expect(old).toMatchObject({ status: 401, body: { error: 'invalid_client' } })
  await second.stop()
})

test('no password, secret or token is stored', async () => {
  const kiosk = await startKiosk()
  const { admin } = await setUp(kiosk)
  await kiosk.stop()
  const stored = readdirSync(kiosk.data)
    .map((name) => readFileSync(join(kiosk.data, name), 'latin1'))
    .join()
  expect(stored).toContain('Old Mill')
  for (const secret of [SETUP.password, CLIENT.secret, admin.token, kiosk.api.token])
    expect(stored).not.toContain(secret)
})

test("one tenant cannot reach another's events, passes or doors", async () => {
  const { parts, url, event } = await startKiosk()
  const pass = await event.issue()
  parts.tenants.create({ id: 'other' })
  parts.accounts.staff.save('other', { id: 'boss', name: 'Boss', role: 'admin', password: { key: 'k' } })
  const other = apiOf(url, parts.sessions.open({ tenant: 'other', kind: 'staff', id: 'boss' }).token)
  expect(await other.get('/v1/events')).toEqual({ items: [] })
  for (const [method, path, body] of [
    ['GET', `/v1/passes/${pass.id}`],
    ['GET', `/v1/events/${event.id}/passes`],
    ['GET', `/v1/locks/${event.lockId}/verdicts`],
    ['POST', `/v1/passes/${pass.id}/status`, { status: 'revoked' }],
    ['POST', `/v1/locks/${event.lockId}/scans`, { code: pass.code }],
  ]) {
    expect((await other.call(method, path, body)).status, path).toBe(404)
  }
})

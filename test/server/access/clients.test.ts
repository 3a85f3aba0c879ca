import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import WebSocket from 'ws'
import { startServer } from '../../../server/app/start.ts'
import { CLIENT } from '../../support/api.ts'
import { kioskWithClub } from '../../support/credential-door.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { clientApi, newTenant } from '../../support/tenants.ts'
import { isSignedIn, PASSWORD, startKioskAs } from './people.ts'

const withKey = async ({ anonymous }, key, path = '/v1/me') =>
  (await anonymous.call('GET', path, undefined, { 'x-api-key': key })).status

test('a client signs in by JSON, form, Basic or key, and its secret is neither stored nor shown again', async () => {
  const client = { id: 'env', secret: 'a+b %2F:c' }
  const server = await startKiosk()
  const { api, anonymous, data } = server
  const { clientSecret, ...shown } = await api.post('/client', { clientId: 'shop', roles: ['door:read'] })
  const body = { client_id: 'shop', client_secret: clientSecret, grant_type: 'client_credentials' }
  const basic = (pair) => ({ authorization: `Basic ${btoa(pair)}` })
  const token = async (...call) => (await anonymous.call('POST', '/auth/token', ...call)).status
  expect(await token(body)).toBe(200)
  expect(await token(new URLSearchParams(body))).toBe(200)
  expect(await token(undefined, basic(`shop:${clientSecret}`))).toBe(200)
  expect(await token({ ...body, client_id: CLIENT.id })).toBe(401)
  expect(await token({ client_id: 'shop' })).toBe(400)
  expect([await withKey(server, clientSecret), await withKey(server, CLIENT.secret)]).toEqual([200, 200])

  expect(await api.get('/client')).toEqual([
    expect.objectContaining({ clientId: CLIENT.id, fixed: true }),
    shown,
  ])
  expect(Object.keys(await api.get('/client/shop'))).toEqual(['clientId', 'tenantId', 'roles', 'secretSince'])
  await server.stop()
  for (const file of readdirSync(data).filter((name) => name.includes('.db')))
    expect(readFileSync(join(data, file)).includes(clientSecret)).toBe(false)

  const again = await startServer({ data, port: 0, log() {}, client })
  const pairs = [`shop:${clientSecret}`, `env:${client.secret}`, `env:${encodeURIComponent(client.secret)}`]
  const answers = await Promise.all(
    pairs.map((pair) => fetch(`${again.url}/auth/token`, { method: 'POST', headers: basic(pair) })),
  )
  await again.stop()
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200])
})

test('new roles, a new secret and deletion count at once, for tokens, keys and sockets', async () => {
  const server = await startKiosk()
  const { api, url, event } = server
  const client = await api.post('/client', { roles: ['door:read', 'door:scan'] })
  const path = `/client/${client.clientId}`
  const own = await clientApi(url, client)
  const kiosk = await startKioskAs(server, own)
  const headers = { 'x-api-key': client.clientSecret }
  const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/locks/${event.lockId}/live`, { headers })
  await once(socket, 'message')

  await Promise.all([once(socket, 'close'), api.patch(path, { roles: [] })])
  expect((await own.call('GET', '/v1/events')).status).toBe(403)
  expect(await withKey(server, client.clientSecret, '/v1/events')).toBe(403)

  const { secret } = await api.post(`${path}/rotate-secret`)
  expect([await withKey(server, client.clientSecret), await withKey(server, secret)]).toEqual([401, 200])
  expect([await isSignedIn(own), await isSignedIn(kiosk)]).toEqual([false, true])

  await api.delete(path)
  expect([await withKey(server, secret), await isSignedIn(kiosk)]).toEqual([401, false])
  expect((await api.call('DELETE', `/client/${CLIENT.id}`)).body.error).toBe('fixed_client')
})

test('nobody gains a role through a client, a tenant, a staff account or a device', async () => {
  const server = await startKiosk()
  const { api, url } = server
  const roles = ['staff:manage', 'clients:manage', 'tenants:manage']
  const weak = await clientApi(url, await api.post('/client', { clientId: 'weak', roles }))
  await api.post('/client', { clientId: 'strong', roles: ['passes:manage'] })
  const admin = await api.post('/v1/staff', { name: 'Ann', role: 'admin', password: PASSWORD })
  for (const [method, path, body] of [
    ['POST', '/client', { roles: ['passes:manage'] }],
    ['PATCH', '/client/weak', { roles: [...roles, 'passes:manage'] }],
    ['PATCH', '/client/strong', { roles: [] }],
    ['POST', '/client/strong/rotate-secret'],
    ['DELETE', '/client/strong'],
    ['POST', '/tenant', { id: 'club', roles: ['passes:manage'] }],
    ['POST', '/v1/staff', { name: 'Bo', role: 'door', password: PASSWORD }],
    ['PATCH', `/v1/staff/${admin.id}`, { password: 'taken over' }],
    ['POST', '/v1/pairings', { name: 'Tablet', role: 'desk' }],
  ])
    expect((await weak.call(method, path, body)).body.error, `${method} ${path}`).toBe('role_not_held')

  expect((await weak.post('/tenant', { id: 'club' })).client.roles).toEqual(roles.slice(0, 2))
  expect((await weak.post('/tenant/club/visits')).principal.roles).toEqual(roles.slice(0, 2))
  const other = await newTenant(server)
  for (const clientId of ['weak', CLIENT.id])
    expect((await other.api.call('POST', '/client', { clientId, roles: [] })).status).toBe(409)
})

test("a door's key opens no management route, and wrong keys hold up only what could be guessed", async () => {
  const server = await kioskWithClub()
  const { apiKey } = await server.api.post(`${server.path}/keys`)
  const { clientSecret } = await server.api.post('/client', { roles: [] })
  for (let call = 0; call < 35; call++) expect(await withKey(server, CLIENT.secret)).toBe(200)
  expect(await withKey(server, apiKey)).toBe(401)

  const answers = await Promise.all(Array.from({ length: 50 }, (_, n) => withKey(server, `guess ${n}`)))
  expect(new Set(answers)).toEqual(new Set([401, 429]))
  expect([await withKey(server, clientSecret), await isSignedIn(server.api)]).toEqual([200, true])
})

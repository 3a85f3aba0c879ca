import { once } from 'node:events'
import { expect, test } from 'vitest'
import { apiOf, newEvent } from '../../support/api.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { clientApi, newTenant } from '../../support/tenants.ts'
import { hire, isSignedIn, logIn, PASSWORD, startKioskAs } from './people.ts'

test('a tenant is made with a client, has its own issuer, and cannot manage tenants', async () => {
  const server = await startKiosk()
  const { api, anonymous, url } = server
  const club = await newTenant(server, 'club', { name: 'Rowing Club' })
  expect(club.client).toMatchObject({ clientId: 'club-admin', tenantId: 'club' })
  expect((await club.api.get('/v1/me')).roles).not.toContain('tenants:manage')
  expect((await anonymous.get('/club/.well-known/openid-credential-issuer')).credential_issuer).toBe(
    club.issuer,
  )

  await api.patch('/tenant/club', { description: 'Boats' })
  expect(await api.get('/tenant')).toEqual([
    { id: 'main', name: 'Gatehouse', issuer: `${url}/main` },
    { id: 'club', name: 'Rowing Club', description: 'Boats', issuer: `${url}/club` },
  ])
  expect((await club.api.call('POST', '/client', { roles: ['tenants:manage'] })).status).toBe(403)
  const refused = await api.call('POST', '/tenant', { id: 'x', roles: ['tenants:manage'] })
  expect([refused.status, refused.body.message]).toEqual([400, expect.stringMatching(/^roles:/)])

  await club.api.post('/v1/staff', { name: 'Ann', role: 'admin', password: PASSWORD })
  const ann = await logIn(server, 'club/ann')
  expect(await ann.get('/v1/me')).toMatchObject({ tenant: 'club', name: 'Ann' })
  expect((await ann.call('GET', '/tenant')).status).toBe(403)
  await expect(logIn(server, 'Ann')).rejects.toThrow('401')
})

test('an id is URL-safe, free, and no path of the server', async () => {
  const { api } = await startKiosk()
  const answer = (id) => api.call('POST', '/tenant', { id }).then(({ status }) => status)
  const paths = ['v1', 'auth', 'Admin', 'wallet', 'health', 'tenant', 'client', 'assets', 'k', 'vci']
  for (const id of [...paths, '', '..', '.well-known', 'a/b', 'a b', 'é', 'a'.repeat(64)])
    expect(await answer(id), id).toBe(400)
  expect([await answer('club'), await answer('CLUB'), await answer('main')]).toEqual([201, 409, 409])
})

test('deleting a tenant ends all ways in at once, and retires its id', async () => {
  const server = await startKiosk()
  const { api, anonymous, url } = server
  const club = await newTenant(server, 'club')
  const event = await newEvent(club.api)
  const credentialQuery = { credentials: [{ id: 'a', format: 'dc+sd-jwt', meta: { vct_values: ['card'] } }] }
  const lock = await club.api.post('/v1/locks', { name: 'Members', credentialQuery })
  const kiosk = await startKioskAs(server, club.api)
  const visitor = apiOf(url, (await api.post('/tenant/club/visits')).token)
  const closed = once((await listenTo(club, `/v1/locks/${event.lockId}/live`)).socket, 'close')
  const status = async (...call) => (await anonymous.call(...call)).status
  const waysIn = () =>
    Promise.all([
      status('GET', '/v1/me', undefined, { 'x-api-key': club.client.clientSecret }),
      status('POST', '/auth/sessions/challenges', {}, { 'x-api-key': lock.apiKey }),
      status('GET', '/club/.well-known/jwks.json'),
    ])
  expect(Math.max(...(await waysIn()))).toBeLessThan(300)

  await api.delete('/tenant/club')
  await closed
  expect(await waysIn()).toEqual([401, 401, 404])
  for (const holder of [club.api, kiosk, visitor]) expect(await isSignedIn(holder)).toBe(false)
  await expect(clientApi(url, club.client)).rejects.toThrow('401')
  expect((await api.call('POST', '/tenant', { id: 'club' })).body.error).toBe('id_retired')
  expect((await api.call('DELETE', '/tenant/main')).status).toBe(409)
  expect(await api.get('/tenant')).toHaveLength(1)
})

test('a visit is logged in both tenants, and ends with its hour, its role or its home session', async () => {
  const server = await startKiosk()
  const club = await newTenant(server, 'club')
  await hire(server, 'Bo', 'admin')
  const ann = await hire(server, 'Ann', 'admin')
  const visit = async (api) => apiOf(server.url, (await api.post('/tenant/club/visits')).token)

  let visitor = await visit(ann.api)
  await newEvent(visitor)
  expect((await visitor.call('GET', '/tenant')).status).toBe(403)
  const log = async (api) =>
    (await api.get('/v1/audit')).items.map(({ actor, action }) => [actor.name, action])
  expect(await log(club.api)).toEqual([
    ['Ann (main)', 'event.created'],
    ['Ann (main)', 'tenant.visited'],
  ])
  expect((await log(server.api))[0]).toEqual(['Ann', 'tenant.visited'])
  server.advance(3_600_000)
  expect(await isSignedIn(visitor)).toBe(false)

  visitor = await visit(ann.api)
  await ann.api.delete('/tenant/club/visits')
  expect([await isSignedIn(visitor), await isSignedIn(ann.api)]).toEqual([false, true])

  for (const leaving of [0, 1]) {
    const home = await logIn(server, 'Ann')
    const both = [home, await visit(home)]
    await both[leaving].post('/v1/logout')
    expect(await Promise.all(both.map(isSignedIn))).toEqual([false, false])
  }

  visitor = await visit(ann.api)
  await server.api.patch(`/v1/staff/${ann.id}`, { role: 'desk' })
  expect(await isSignedIn(visitor)).toBe(false)
})

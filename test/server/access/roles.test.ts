import { expect, test } from 'vitest'
import { apiOf } from '../../support/api.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { setUp } from '../../support/venue.ts'
import { ALLOWED } from './allowed-routes.ts'
import { hire, pair } from './people.ts'

const without = (names, name) => names.filter((other) => other !== name)

/** A way to get each caller, and the routes that it may call. */
const CALLERS = {
  none: [({ anonymous }) => anonymous, ALLOWED.none],
  installer: [({ installer }) => installer, ALLOWED.installer],
  kiosk: [({ kiosk }) => kiosk, ALLOWED.kiosk],
  'paired kiosk': [(server) => pair(server, 'Foyer', 'kiosk'), ALLOWED.kiosk],
  door: [async (server) => (await hire(server, 'Ann', 'door')).api, ALLOWED.door],
  'paired door': [(server) => pair(server, 'Tablet', 'door'), without(ALLOWED.door, 'POST /v1/me/password')],
  desk: [async (server) => (await hire(server, 'Ann', 'desk')).api, ALLOWED.desk],
  'paired desk': [(server) => pair(server, 'Tablet', 'desk'), without(ALLOWED.desk, 'POST /v1/me/password')],
  admin: [({ admin }) => admin, undefined],
}

// Ids that name nothing and empty bodies: a call gets past the guard or not, and changes next to nothing.
async function isLetThrough(server, api, { method, url, websocket }) {
  const path = url.replace(':tenant', 'main').replace(/:\w+|\*/g, 'nothing')
  if (websocket) {
    const failure = await listenTo(server, path, api.token ?? 'none').then(() => '', String)
    expect(failure, url).toMatch(/^$|40[134]$/)
    return !/40[13]$/.test(failure)
  }
  if (method === 'HEAD') return ![401, 403].includes((await fetch(server.url + path, { method })).status)
  const body = url === '/v1/me/password' ? { oldPassword: 'wrong', password: 'a long password' } : {}
  const answer = await api.call(method, path, ['POST', 'PUT', 'PATCH'].includes(method) ? body : undefined)
  expect(answer.status, `${method} ${url}`).toBeLessThan(500)
  return !['unauthorized', 'forbidden'].includes(answer.body.error)
}

test.each(Object.keys(CALLERS))('%s gets through to its routes and to no other', async (caller) => {
  const routes = []
  const onRoute = ({ method: methods, url, websocket }) =>
    routes.push(...[methods].flat().map((method) => ({ method, url, websocket, name: `${method} ${url}` })))
  const server = await startKiosk({ onRoute })
  const [signIn, allowed = routes.map(({ name }) => name)] = CALLERS[caller]
  const api = apiOf(server.url, (await signIn({ ...server, ...(await setUp(server)) })).token)

  const through = []
  const logoutLast = routes.toSorted(
    (a, b) => Number(a.url === '/v1/logout') - Number(b.url === '/v1/logout'),
  )
  for (const route of logoutLast) if (await isLetThrough(server, api, route)) through.push(route.name)
  expect(through.toSorted()).toEqual(allowed.toSorted())
})

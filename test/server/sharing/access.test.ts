import { once } from 'node:events'
import { expect, test } from 'vitest'
import { listenTo } from '../../support/kiosk.ts'
import { certify } from '../../support/other-issuer.ts'
import { hire, isSignedIn, logIn, PASSWORD, startKioskAs } from '../access/people.ts'
import { kiosksApart, meet } from './apart.ts'

const NEW_PASSWORD = 'another long password'

test('a new password ends sessions, sockets and screens at every kiosk, and outlasts a rename elsewhere', async () => {
  const [a, b] = await kiosksApart()
  const { id } = await hire(a, 'Grace', 'admin')
  meet([a, b])
  const atB = await logIn(b, 'Grace')
  const screen = await startKioskAs(b, atB)
  const { socket } = await listenTo(b, `/v1/locks/${a.event.lockId}/live`, atB.token)
  const closed = once(socket, 'close')

  await a.api.patch(`/v1/staff/${id}`, { password: NEW_PASSWORD })
  b.advance(60_000)
  await b.api.patch(`/v1/staff/${id}`, { name: 'Hopper' })
  meet([a, b])
  expect((await closed)[0]).toBe(1008)
  expect([await isSignedIn(atB), await isSignedIn(screen)]).toEqual([false, false])
  await expect(logIn(a, 'Hopper')).rejects.toThrow('401')
  const again = await logIn(b, 'Hopper', NEW_PASSWORD)

  await a.api.delete(`/v1/staff/${id}/sessions`)
  meet([a, b])
  expect(await isSignedIn(again)).toBe(false)
})

test('two accounts of one name both sign in, and are told apart', async () => {
  const [a, b] = await kiosksApart()
  const made = []
  for (const [{ api, parts }, password, kiosk] of [
    [a, PASSWORD, 'North'],
    [b, NEW_PASSWORD, 'South'],
  ]) {
    parts.fleet.directory.name(parts.journal.origin, kiosk)
    made.push({
      ...(await api.post('/v1/staff', { name: 'admin', role: 'admin', password })),
      password,
      kiosk,
    })
  }
  meet([a, b])
  const { items } = await a.api.get('/v1/staff')
  for (const { id, password, kiosk } of made) {
    expect((await a.anonymous.post('/auth/login', { name: 'admin', password })).principal.id).toBe(id)
    expect(items.find((item) => item.id === id).made.kiosk).toBe(kiosk)
  }
})

test('no later edit at another kiosk brings back what was removed, but it can be made anew', async () => {
  const [a, b] = await kiosksApart()
  const { id } = await a.api.post('/v1/staff', { name: 'Grace', role: 'door', password: PASSWORD })
  const issuer = await a.api.post('/v1/trusted-issuers', { certificate: (await certify({ ca: true })).pem })
  const newClient = () => a.api.post('/client', { clientId: 'shop', roles: ['door:read'] })
  const opensB = async ({ clientSecret }) =>
    (await b.anonymous.call('GET', '/v1/me', undefined, { 'x-api-key': clientSecret })).status === 200
  const client = await newClient()
  meet([a, b])
  expect(await opensB(client)).toBe(true)

  for (const path of [`/v1/staff/${id}`, `/v1/trusted-issuers/${issuer.id}`, '/client/shop'])
    await a.api.delete(path)
  b.advance(60_000)
  await b.api.patch(`/v1/staff/${id}`, { name: 'Hopper' })
  await b.api.patch(`/v1/trusted-issuers/${issuer.id}`, { name: 'Club' })
  const rotated = await b.api.post('/client/shop/rotate-secret')
  meet([a, b])
  for (const { api } of [a, b])
    for (const path of ['/v1/staff', '/v1/trusted-issuers']) expect((await api.get(path)).items).toEqual([])
  expect([await opensB(client), await opensB(rotated)]).toEqual([false, false])

  const anew = await newClient()
  meet([a, b])
  expect(await opensB(anew)).toBe(true)
})

import { once } from 'node:events'
import { expect, test } from 'vitest'
import { WRONG_PASSWORDS } from '../../server/access/passwords.ts'
import { hire, isSignedIn, logIn } from '../server/access/people.ts'
import { forkKiosk, listenTo } from '../support/kiosk.ts'
import { fullDisk, refusedWrites } from './disks.ts'

const fault = fullDisk.isPossible ? fullDisk : refusedWrites

test.skipIf(!fault.isPossible)('staff sign in and out on a full disk', async () => {
  const disk = fault.make()
  const kiosk = await forkKiosk({ data: disk.data })
  const { api, anonymous, event, child } = kiosk
  await hire(kiosk, 'Ann', 'admin')
  const bo = await hire(kiosk, 'Bo', 'desk')
  const { code } = await event.issue()
  const signInsLogged = async () =>
    (await api.get('/v1/audit')).items.filter(({ action }) => action === 'staff.signed_in').length

  disk.begin(child)
  // A full disk leaves the room that the log already has.
  for (let scans = 0; (await event.scan(code)).reason !== 'storage_error'; scans++)
    expect(scans).toBeLessThan(500)

  const admin = await logIn(kiosk, 'Ann')
  expect(JSON.stringify(await admin.get('/v1/doctor'))).toContain('not_writable')
  const leaving = await logIn(kiosk, 'Bo')
  expect((await leaving.get(`/v1/events/${event.id}/guests?q=Ada`)).items).toHaveLength(1)
  expect((await leaving.call('GET', '/v1/doctor')).status).toBe(403)
  const { socket } = await listenTo(kiosk, `/v1/locks/${event.lockId}/live`, leaving.token)
  await Promise.all([once(socket, 'close'), leaving.post('/v1/logout')])

  const thrownOut = await logIn(kiosk, 'Bo')
  await admin.delete(`/v1/sessions/${(await admin.get('/v1/sessions')).items[0].id}`)
  expect(await isSignedIn(thrownOut)).toBe(false)
  const everywhere = await logIn(kiosk, 'Bo')
  await admin.call('DELETE', `/v1/staff/${bo.id}/sessions`)
  for (const ended of [leaving, everywhere]) expect(await isSignedIn(ended)).toBe(false)

  const guess = () => anonymous.call('POST', '/auth/login', { name: 'Bo', password: 'a wrong guess' })
  const guesses = await Promise.all(Array.from({ length: WRONG_PASSWORDS.burst + 3 }, guess))
  expect(new Set(guesses.map(({ status }) => status))).toEqual(new Set([401, 429]))
  expect(await signInsLogged()).toBe(2)

  disk.end(child)
  await anonymous.get('/health')
  expect(await signInsLogged()).toBe(6)
  await kiosk.stop('SIGKILL')
  const { anonymous: again } = await forkKiosk({ data: disk.data })
  const statusOf = async ({ token }) =>
    (await again.call('GET', '/v1/me', undefined, { authorization: `Bearer ${token}` })).status
  expect(await Promise.all([admin, leaving, thrownOut, everywhere].map(statusOf))).toEqual([
    200, 401, 401, 401,
  ])
})

import { existsSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { EXPECTED, INSIDE, REVOKED } from '../../../server/demo/guests.ts'
import { startDemo } from '../../../server/demo/index.ts'
import { Scanners } from '../../../server/scanners/scanners.ts'
import { apiOf } from '../../support/api.ts'

async function openDemo() {
  const demo = await startDemo({ port: 0 })
  onTestFinished(demo.stop)
  const signIn = async (name) =>
    apiOf(demo.url, (await apiOf(demo.url).post('/auth/login', { name, password: demo.password })).token)
  const admin = await signIn('admin')
  const [event] = (await admin.get('/v1/events?when=current')).items
  return { ...demo, signIn, admin, event }
}

test('the venue is in the middle of an evening, and its codes do what the visitor is told', async () => {
  const { admin, event, signIn, data, stop } = await openDemo()
  const dashboard = await admin.get(`/v1/events/${event.id}/dashboard`)
  expect(dashboard).toMatchObject({ expected: 59, arrived: 41, inside: 41 })
  expect(dashboard.denials.map(({ reason }) => reason).sort()).toEqual([
    'already_used',
    'revoked',
    'wrong_tier',
  ])
  expect(dashboard.doors).toHaveLength(2)

  const { items: verdicts } = await admin.get(`/v1/locks/${event.lockId}/verdicts?limit=100`)
  const minutesAgo = verdicts.map(({ at }) => (Date.now() - Date.parse(at)) / 60_000)
  expect(Math.min(...minutesAgo)).toBeGreaterThanOrEqual(0)
  expect(Math.max(...minutesAgo)).toBeGreaterThan(60)

  const desk = await signIn('desk')
  const { items: passes } = await desk.get(`/v1/events/${event.id}/passes?limit=100`)
  expect(new Set(passes.map(({ name }) => name)).size).toBe(60)
  expect(passes.filter(({ email }) => !email.endsWith('@example.com'))).toEqual([])

  const door = await signIn('door')
  for (const [{ barcode, name }, reason] of [
    [EXPECTED, 'ok'],
    [INSIDE, 'already_used'],
    [REVOKED, 'revoked'],
  ]) {
    expect((await desk.get(`/v1/events/${event.id}/guests?q=${barcode}`)).items).toMatchObject([{ name }])
    expect(await door.post(`/v1/locks/${event.lockId}/scans`, { code: barcode })).toMatchObject({ reason })
  }

  await stop()
  expect(existsSync(data)).toBe(false)
})

test('it has a party, a company on the verdict and a promoter’s list, and goes on next week', async () => {
  const { admin, event, signIn } = await openDemo()
  const door = await signIn('door')
  expect(await door.post(`/v1/locks/${event.lockId}/scans`, { code: EXPECTED.barcode })).toMatchObject({
    pass: { fields: { Company: 'Example Works' } },
    party: { size: 4, inside: 3 },
  })
  expect((await admin.get(`/v1/events/${event.id}/lists`)).items).toMatchObject([
    { name: 'DJ Example', quota: 20 },
  ])
  expect((await admin.get('/v1/events?when=upcoming')).items).toMatchObject([
    { name: 'Demo Night', place: 'Ballroom', shownFields: { Company: ['verdict', 'badge'] } },
  ])
})

test('it looks for no scanner, and cannot be given one, a mail server or a real venue', async () => {
  const [start, search] = ['start', 'search'].map((method) => vi.spyOn(Scanners.prototype, method))
  onTestFinished(() => void vi.restoreAllMocks())
  const { admin, data, url } = await openDemo()
  const mail = {
    host: '127.0.0.1',
    port: Number(new URL(url).port),
    security: 'none',
    senderAddress: 'hall@example.com',
  }
  for (const [method, path, body] of [
    ['PUT', '/v1/mail', mail],
    ['POST', '/v1/scanners', { path: `${data}/tty` }],
    ['POST', '/v1/venue/invitations', {}],
    ['POST', '/v1/venue/join', { invitation: 'x' }],
  ]) {
    expect((await admin.call(method, path, body)).body, path).toMatchObject({ error: 'not_in_demo' })
  }
  expect((await admin.get('/v1/scanners')).items).toEqual([])
  expect(start).not.toHaveBeenCalled()
  expect(search).not.toHaveBeenCalled()
})

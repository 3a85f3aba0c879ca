import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { Webhook } from 'standardwebhooks'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { backOff } from '../../../../server/operations/https/renewal.ts'
import { DAY, MINUTE } from '../../../../shared/base/clock.ts'
import { signedInApi } from '../../../support/api.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { hasPebble, startPebble } from '../../../support/pebble.ts'
import { getOverTls } from '../../../support/tls.ts'

/** `answer` returns the JSON, or a status to refuse with. */
async function provider(answer) {
  const server = createServer(async (request, response) => {
    const result = await answer(request, await text(request))
    response.writeHead(typeof result === 'number' ? result : 200).end(JSON.stringify(result))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return `http://127.0.0.1:${server.address().port}`
}

const until = (api, holds) =>
  vi.waitUntil(() => api.get('/v1/https').then((status) => holds(status.acme) && status), { timeout: 30_000 })
const settled = (api) => until(api, (acme) => !acme.working)

test('the back-off doubles, and stays short while the authority is out of reach', () => {
  const minutes = (code) => [1, 2, 3, 2000].map((failures) => backOff(failures, { code }) / MINUTE)
  expect(minutes('validation')).toEqual([5, 10, 20, 360])
  expect(minutes('unreachable')).toEqual([5, 10, 15, 15])
})

describe.skipIf(!hasPebble)('against pebble', { timeout: 90_000 }, () => {
  let pebble
  beforeAll(async () => (pebble = await startPebble()), 30_000)
  afterAll(() => pebble?.stop())
  afterEach(() => vi.useRealTimers())
  const served = async ({ parts }, name) =>
    (await getOverTls({ port: parts.network.listener.port, name, ca: pebble.root })).serial

  test('by hand: a wrong record is shown and fails with its cause, and the right one is seen', async () => {
    const kiosk = await startKiosk()
    const { api } = kiosk
    const name = 'hand.venue.test'
    const settings = { ...pebble.settings, name, dns: { kind: 'manual' } }
    const unagreed = await api.call('PUT', '/v1/https/acme', { ...settings, agreeToTerms: false })
    expect(unagreed).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining('agreeToTerms') },
    })

    await pebble.setTxt(`_acme-challenge.${name}`, 'mistyped')
    await api.put('/v1/https/acme', settings)
    await until(api, (acme) => acme.awaited?.found.includes('mistyped'))
    await api.post('/v1/https/acme/attempts')
    const failed = await settled(api)
    expect(failed.acme.failure).toEqual({
      code: 'validation',
      detail: expect.stringMatching(/Correct value not found/),
    })
    expect(failed.certificate).toBeUndefined()

    await api.post('/v1/https/acme/attempts')
    const { awaited } = (await until(api, (acme) => acme.awaited)).acme
    await pebble.setTxt(awaited.name, awaited.value)
    const done = await settled(api)
    expect(done.acme.failure).toBeUndefined()
    expect(done.publicUrl).toBe(`https://${name}:${done.port}`)
    expect(await served(kiosk, name)).toBeTruthy()
  })

  test('acme-dns: renews at a third, keeps the old one through a failure, and backs off across a restart', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
    const name = 'door.venue.test'
    let down = false
    const url = await provider(async ({ url, headers }, body) => {
      if (down) return 503
      if (url !== '/update' || headers['x-api-user'] !== 'user' || headers['x-api-key'] !== 'hunter2')
        return 401
      const { subdomain, txt } = JSON.parse(body)
      await pebble.setTxt(`${subdomain}.auth.test`, txt)
      return { txt }
    })
    await pebble.setCname(`_acme-challenge.${name}`, 'abc.auth.test')
    const dns = { kind: 'acme-dns', url, username: 'user', password: 'hunter2', subdomain: 'abc' }
    let ahead = 0
    const clock = () => Date.now() + ahead
    let kiosk = await startKiosk({ clock })
    let { api } = kiosk
    async function moveTo(time) {
      ahead = Math.round(time - Date.now())
      vi.advanceTimersByTime(MINUTE)
      api = await signedInApi(kiosk.url)
      return (await api.get('/v1/https')).acme
    }

    await api.put('/v1/https/acme', { ...pebble.settings, name, dns, email: 'admin@venue.test' })
    const issued = await settled(api)
    expect(issued.acme.failure).toBeUndefined()
    expect(JSON.stringify(issued)).not.toMatch(/hunter2|PRIVATE/)
    const first = await served(kiosk, name)
    const end = Date.parse(issued.certificate.expiresAt)
    const due = end - (end - Date.now()) / 3
    expect((await moveTo(due - DAY)).working).toBe(false)

    down = true
    await moveTo(due + DAY)
    const { failure, nextAttemptAt } = (await settled(api)).acme
    expect(failure).toEqual({ code: 'provider', detail: expect.stringContaining('HTTP 503') })
    expect(await served(kiosk, name)).toBe(first)

    down = false
    await kiosk.stop()
    kiosk = await startKiosk({ clock, data: kiosk.data })
    expect((await kiosk.api.get('/v1/https')).acme).toMatchObject({ working: false, failure, nextAttemptAt })
    await moveTo(Date.parse(nextAttemptAt) + MINUTE)
    expect((await settled(api)).acme.failure).toBeUndefined()
    expect(await served(kiosk, name)).not.toBe(first)
    // Pebble's clock has not moved, so the new certificate looks due too.
    expect((await moveTo(clock() + DAY)).working).toBe(false)
  })

  test('Cloudflare and a signed webhook set the record and take it away', async () => {
    const kiosk = await startKiosk()
    const records = []
    const cloudflare = await provider(async ({ method, url, headers }, body) => {
      if (headers.authorization !== 'Bearer token') return 403
      if (url.startsWith('/zones?')) return { result: url === '/zones?name=venue.test' ? [{ id: 'z' }] : [] }
      if (method === 'DELETE' && url === '/zones/z/dns_records/r') return { result: records.pop() }
      if (method === 'GET') return { result: records }
      const record = { id: 'r', ...JSON.parse(body) }
      records.push(record)
      await pebble.setTxt(record.name, JSON.parse(record.content))
      return { result: record }
    })
    const verifier = new Webhook((await kiosk.api.get('/v1/webhooks/secret')).secret)
    const heard = []
    const webhook = await provider(async ({ headers }, body) => {
      const { type, data } = verifier.verify(body, headers)
      heard.push(type)
      await (type === 'dns.set' ? pebble.setTxt(data.name, data.value) : pebble.clearTxt(data.name))
      return {}
    })
    for (const dns of [
      { kind: 'cloudflare', url: cloudflare, token: 'token' },
      { kind: 'webhook', url: webhook },
    ]) {
      const name = `${dns.kind}.doors.venue.test`
      await kiosk.api.put('/v1/https/acme', { ...pebble.settings, name, dns })
      expect((await settled(kiosk.api)).acme.failure).toBeUndefined()
      expect(await served(kiosk, name)).toBeTruthy()
    }
    await expect.poll(() => [records, heard], { timeout: 10_000 }).toEqual([[], ['dns.set', 'dns.clear']])
  })

  test('an authority that cannot be reached is named with the cause', async () => {
    const { api } = await startKiosk()
    const settings = { ...pebble.settings, name: 'a.venue.test', dns: { kind: 'manual' } }
    await api.put('/v1/https/acme', { ...settings, directoryRoot: undefined })
    expect((await settled(api)).acme.failure).toEqual({
      code: 'unreachable',
      detail: expect.stringContaining('UNABLE_TO'),
    })
    await api.delete('/v1/https/acme')
    expect((await api.call('POST', '/v1/https/acme/attempts')).status).toBe(409)
  })
})

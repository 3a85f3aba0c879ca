import { once } from 'node:events'
import { hostname } from 'node:os'
import { expect, test } from 'vitest'
import WebSocket from 'ws'
import { allowedHostsFrom } from '../../../server/cli/allowed-hosts.ts'
import { socketProtocols } from '../../../shared/door/sockets.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { certify } from '../../support/tls.ts'
import { rawCall } from './raw.ts'

test("only the kiosk's own names are answered", async () => {
  const allowedHosts = allowedHostsFrom(['Flag.test'], { GATEHOUSE_ALLOWED_HOSTS: 'one.test, two.test' })
  const { url, parts } = await startKiosk({ publicUrl: 'https://public.test', allowedHosts })
  parts.network.listener.tls.use(await certify({ names: ['*.venue.test'] }))
  const own = `127.0.0.1:1 192.168.1.9 [::1]:80 localhost a.localhost:9 PUBLIC.test. flag.test two.test:8
    door.venue.test ${hostname()} ${hostname().split('.')[0]}.local`
  for (const host of own.split(/\s+/))
    expect((await rawCall(url, '/health', { headers: { host } })).status, host).toBe(200)

  const others = 'other.test localhost.other.test 127.0.0.1.other.test a.public.test other.test@localhost [x]'
  for (const host of others.split(' ')) {
    for (const path of ['/health', '/kiosk', '/v1/me', '/main/.well-known/jwks.json']) {
      expect(await rawCall(url, path, { headers: { host } }), host + path).toMatchObject({
        status: 403,
        body: expect.stringMatching(/host_not_allowed.*--allow-host/),
      })
    }
  }
  expect(() => allowedHostsFrom(['https://door.test'], {})).toThrow('without a scheme')
})

test("another site's page reaches the wallet routes, and no staff route, sign-in or socket", async () => {
  const { url, api, event, parts } = await startKiosk({ publicUrl: 'https://public.test' })
  const call = (method, path, origin) =>
    rawCall(url, path, { method, headers: { origin, authorization: `Bearer ${api.token}` } })

  const closed = parts.routeList.all.filter(({ area, url }) => area === 'protected' || url === '/auth/login')
  expect(closed.length).toBeGreaterThan(100)
  for (const { method, url: pattern } of closed)
    expect(
      (await call(method, pattern.replace(/:\w+|\*/g, 'x'), 'https://other.test')).body,
      pattern,
    ).toContain('origin_not_allowed')
  for (const origin of ['null', 'http://127.0.0.1:1'])
    expect((await call('POST', '/auth/token', origin)).status).toBe(403)
  for (const origin of [url, 'https://public.test'])
    expect((await call('GET', '/v1/me', origin)).status).toBe(200)
  expect(await call('POST', '/main/vci/nonce', 'https://other.test')).toMatchObject({
    status: 200,
    headers: { 'access-control-allow-origin': '*' },
  })

  const live = `${url.replace('http', 'ws')}/v1/locks/${event.lockId}/live`
  const open = (origin) => once(new WebSocket(live, socketProtocols(api.token), { origin }), 'open')
  await expect(open('https://other.test')).rejects.toThrow('403')
  await open(url)
})

test('every page has a strict content security policy, and no answer may be sniffed', async () => {
  const { url, parts } = await startKiosk()
  const paths = parts.routeList.all
    .filter(({ method }) => method === 'GET')
    .map((route) => [route.url.replace(':tenant', 'main').replace(/:\w+|\*/g, 'x'), route.area])
  let pages = 0
  for (const [path, area] of [...paths, ['/v1/passes/%zz']]) {
    const { headers } = await rawCall(url, path, { method: 'GET', headers: { accept: 'text/html' } })
    expect(headers['x-content-type-options'], path).toBe('nosniff')
    if (area !== 'page' && !headers['content-type']?.includes('html')) continue
    pages++
    const policy = headers['content-security-policy']
    expect(policy, path).toMatch(/frame-ancestors '(self|none)'/)
    const scripts = (/script-src ([^;]*)/.exec(policy) ?? /default-src ([^;]*)/.exec(policy))[1]
    expect(scripts, path).toMatch(/^('none'|'self'( 'wasm-unsafe-eval')?)$/)
  }
  expect(pages).toBeGreaterThan(10)
})

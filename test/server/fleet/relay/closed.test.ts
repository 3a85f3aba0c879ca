import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import WebSocket from 'ws'
import { socketProtocols } from '../../../../shared/door/sockets.ts'
import { idOf } from '../../../support/fleet.ts'
import { startRelayedVenue } from '../../../support/relay.ts'

// Written apart from the scopes. Any other route must be closed.
const FOR_GUESTS =
  /^\/(\*?$|:tenant\/|\.well-known\/|k\/|wallet|health$|branding|(apple|google)-wallet\/|venue-addresses$|login-example$|list$|list-owner\/|auth\/(sessions\/|verify-presentation$))/

/** Sends the path as it is written, which `fetch` would tidy. */
async function call(url, method, path, headers) {
  const { hostname, port } = new URL(url)
  const [response] = await once(request({ hostname, port, method, path, headers }).end(), 'response')
  return { status: response.statusCode, body: await text(response) }
}

test(
  'no staff route answers by the public address, at a kiosk or at the relay',
  { timeout: 90_000 },
  async () => {
    const {
      relay,
      kiosks: [kiosk],
    } = await startRelayedVenue()
    const ways = [
      { prefix: `/k/${idOf(kiosk)}`, token: kiosk.api.token },
      { prefix: '', token: relay.api.token },
    ]
    const routes = kiosk.parts.routeList.all
    expect(routes.filter(({ url, config }) => config.forGuests && !FOR_GUESTS.test(url))).toEqual([])
    const closed = routes.filter(({ url }) => !FOR_GUESTS.test(url))
    expect(closed.length).toBeGreaterThan(150)

    const calls = closed.map(({ method, url }) => [method, url.replace(/:\w+|\*/g, kiosk.event.id)])
    for (const path of ['/v1/me', '/auth/state', '/admin', '/admin/index.html', '/manual/index.html'])
      for (const spelt of [
        `/main/..${path}`,
        `/assets/%2e%2e${path}`,
        `/assets/..%2f${path.slice(1)}`,
        `/${path}`,
        `/.${path}`,
        path.replace(/\/(\w)/, (_, letter) => `/%${letter.charCodeAt(0).toString(16)}`),
      ])
        calls.push(['GET', spelt])
    calls.push(['GET', '/admin/index.html'], ['GET', '/fleet/link'], ['GET', '/credentials/config'])
    calls.push(['GET', '/manual/index.html'], ['GET', '/manual/pictures/setup.png'])
    calls.push(['POST', '/vci/offer'], ['POST', '/oid4vp'], ['POST', '/status-management'])

    const answered = []
    for (const { prefix, token } of ways) {
      const headers = { authorization: `Bearer ${token}` }
      expect((await call(relay.cable.url, 'GET', `${prefix}/health`, headers)).status).toBe(200)
      for (const [method, path] of calls) {
        const { status, body } = await call(relay.cable.url, method, prefix + path, headers)
        const isRefused =
          status === 404 ? method === 'HEAD' || body.includes('no such route') : body.includes('malformed')
        if (!isRefused) answered.push(`${method} ${prefix}${path} ${status}`)
      }
      const live = `${relay.cable.url.replace('http', 'ws')}${prefix}/v1/locks/${kiosk.event.lockId}/live`
      await expect(once(new WebSocket(live, socketProtocols(token)), 'open')).rejects.toThrow('404')
    }
    expect(answered).toEqual([])

    // The relay's own machine still gets in, unless the call has come through a proxy there.
    const atRelay = async (headers) => (await call(relay.url, 'GET', '/auth/state', headers)).status
    expect(await atRelay({})).toBe(200)
    expect(await atRelay({ 'x-forwarded-for': '127.0.0.1' })).toBe(404)
    expect(await atRelay({ host: 'door.example.org' })).toBe(404)
  },
)

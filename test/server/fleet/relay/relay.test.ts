import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { decodeProtectedHeader } from 'jose'
import { expect, test } from 'vitest'
import WebSocket from 'ws'
import { PASS_REQUEST } from '../../../../server/fleet/relay/messages.ts'
import { IN_FLIGHT_FROM_A_CALLER } from '../../../../server/fleet/relay/passing.ts'
import { apiOf } from '../../../support/api.ts'
import { doorAt, eventually, idOf, overview, settled } from '../../../support/fleet.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import {
  GRANT,
  newHolder,
  present,
  readOffer,
  receive,
  rotatingCode,
  seconds,
} from '../../../support/plain-wallet.ts'
import { appoint, startRelayedVenue } from '../../../support/relay.ts'

const SLOW = { timeout: 60_000 }

test('a pass from one kiosk gets in at another, both through the relay', SLOW, async () => {
  const { relay, kiosks } = await startRelayedVenue(2, async (kiosk, relay) => {
    await kiosk.api.patch('/v1/venue', { name: 'Old Mill' })
    await relay.api.patch('/v1/venue', { name: 'Rented server' })
  })
  const [a, b] = kiosks
  const origin = relay.cable.url
  const internet = apiOf(origin)
  expect((await overview(a)).kiosks.find(({ isHost }) => isHost).id).toBe(idOf(a))
  expect((await internet.get('/branding')).venueName).toBe('Old Mill')
  expect(await b.api.get('/v1/venue/relay/check')).toEqual({
    linked: true,
    comesBack: true,
    https: false,
    staffClosed: true,
  })

  const pass = await a.event.issue()
  expect(pass.walletUrl.startsWith(`${origin}/wallet/credential_offer?`)).toBe(true)
  const inserted = await internet.get(`/.well-known/openid-credential-issuer/k/${idOf(a)}/main`)
  expect(inserted.credential_issuer).toBe(`${a.base}/main`)
  const held = await receive(pass.offerUri)
  const leaf = new X509Certificate(
    Buffer.from(decodeProtectedHeader(held.credential.split('~')[0]).x5c[0], 'base64'),
  )
  expect(leaf.subjectAltName).toContain(`URI:${a.base}/main`)
  expect(held.claims.status.status_list.uri.startsWith(a.base)).toBe(true)
  expect((await internet.call('GET', held.claims.status.status_list.uri)).status).toBe(200)

  await settled(a, b)
  const challenge = await b.api.post(`/v1/locks/${a.event.lockId}/challenges`)
  expect(challenge.uri.startsWith(`${origin}/wallet/verify/authorize?`)).toBe(true)
  expect(new URL(challenge.uri).searchParams.get('request_uri').startsWith(b.base)).toBe(true)
  expect((await present(held, challenge)).status).toBe(200)
  expect(await doorAt(b, a.event).verdicts()).toMatchObject([{ decision: 'admit', pass: { id: pass.id } }])

  const { issuer, code } = readOffer((await a.event.issue()).offerUri)
  const holder = await newHolder()
  const htu = `${issuer}/authorize/token`
  const token = async (nonce?) =>
    internet.call('POST', htu, new URLSearchParams({ grant_type: GRANT, 'pre-authorized_code': code }), {
      dpop: await holder.sign(
        { typ: 'dpop+jwt', jwk: holder.jwk },
        { jti: crypto.randomUUID(), htm: 'POST', htu, iat: seconds(), nonce },
      ),
    })
  const first = await token()
  expect((first.status === 200 ? first : await token(first.headers.get('dpop-nonce'))).body.token_type).toBe(
    'DPoP',
  )

  const pairing = await a.api.post('/v1/pairings', { name: 'Tablet', role: 'desk' })
  expect(new URL(pairing.url).origin).toBe(a.url)

  await a.api.delete('/v1/venue/relay')
  await eventually(() => [b.parts.publicUrl(), b.parts.walletOrigin()]).toEqual([b.url, a.url])
  expect((await internet.call('GET', '/auth/state')).status).toBe(404)
  expect((await appoint(a, relay)).publicUrl).toBe(a.base)
})

test('a website hears of its QuickLogin through the relay', SLOW, async () => {
  const {
    kiosks: [a],
  } = await startRelayedVenue()
  const held = await receive((await a.event.issue()).offerUri)
  const credentialQuery = {
    credentials: [{ id: 'pass', format: 'dc+sd-jwt', meta: { vct_values: [held.claims.vct] } }],
  }
  const { apiKey } = await a.api.post('/v1/locks', { name: 'Site', credentialQuery })
  const { body: login } = await apiOf(a.base).call(
    'POST',
    `${a.base}/auth/sessions/challenges`,
    {},
    { 'x-api-key': apiKey },
  )
  const listen = async () => {
    const socket = new WebSocket(login.socketUrl)
    const [[message]] = await Promise.all([once(socket, 'message'), once(socket, 'close')])
    return JSON.parse(message).type
  }
  const heard = listen()
  await present(held, { uri: login.loginChallengeUrl })
  expect([await heard, await listen()]).toEqual(['verified', 'verified'])
  await expect(once(new WebSocket(`${login.socketUrl}x`), 'open')).rejects.toThrow('404')
})

test("the relay passes the caller's address, and bounds what waits", SLOW, async () => {
  const {
    relay,
    kiosks: [a],
  } = await startRelayedVenue()
  const internet = apiOf(relay.cable.url)
  const { answers } = a.parts.fleet
  const answer = answers.get(PASS_REQUEST)
  const gate = Promise.withResolvers()
  const passed = []
  answers.set(PASS_REQUEST, async (from, request) => {
    passed.push(request)
    await gate.promise
    return answer(from, request)
  })
  const from = (addresses) =>
    internet.call('GET', `${a.base}/health?x=%2F`, undefined, { 'x-forwarded-for': addresses, cookie: 'a=b' })

  const waiting = Array.from({ length: IN_FLIGHT_FROM_A_CALLER }, () => from('192.0.2.1, 198.51.100.7'))
  await eventually(() => passed.length).toBe(IN_FLIGHT_FROM_A_CALLER)
  expect(passed[0]).toMatchObject({ address: '198.51.100.7', path: '/health?x=%2F' })
  expect(passed[0].headers.cookie).toBeUndefined()
  expect((await from('198.51.100.7')).body.error).toBe('relay_busy')
  waiting.push(from('198.51.100.8'))
  gate.resolve(undefined)
  expect(new Set((await Promise.all(waiting)).map(({ status }) => status))).toEqual(new Set([200]))
  expect((await from('198.51.100.7')).status).toBe(200)
  expect((await internet.call('POST', `${a.base}/main/vci/nonce`, new Uint8Array(300_000))).status).toBe(413)
})

test('without the relay a door says so, and takes the rotating code', SLOW, async () => {
  const {
    relay,
    kiosks: [a],
  } = await startRelayedVenue()
  const held = await receive((await a.event.issue()).offerUri)
  expect((await a.event.challenge()).cutOff).toBeUndefined()

  relay.cable.cut()
  a.parts.fleet.switchboard.stop()
  a.parts.fleet.links.stop()
  await eventually(() => relay.parts.fleet.reaches(idOf(a))).toBe(false)
  const away = await relay.anonymous.call('GET', `/k/${idOf(a)}/health`)
  expect([away.status, away.body.error, away.headers.get('access-control-allow-origin')]).toEqual([
    503,
    'kiosk_away',
    '*',
  ])
  await eventually(() => a.parts.publicAddresses.isCutOff).toBe(true)
  expect((await a.event.challenge()).cutOff).toBe(true)
  expect(await a.api.get('/v1/venue/relay/check')).toMatchObject({ linked: false, comesBack: false })
  expect((await a.event.scan(await rotatingCode(held))).decision).toBe('admit')
})

test('a server without a public URL is not made the relay', SLOW, async () => {
  const [kiosk, server] = [await startKiosk(), await startKiosk()]
  await expect(appoint(kiosk, server)).rejects.toThrow('no_public_url')
  expect((await kiosk.api.get('/v1/venue/relay')).relay).toBeUndefined()
})

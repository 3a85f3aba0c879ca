// Tries the limits in docs/limits-and-performance.md that hold for every request and socket.
import { once } from 'node:events'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { Pacing } from '../../../server/app/pacing.ts'
import { parseJson } from '../../../server/base/json.ts'
import { FairQueue } from '../../../server/base/fair-queue.ts'
import { parseJwt } from '../../../server/credentials/jws.ts'
import { ConnectionCount } from '../../../server/network/connection-count.ts'
import { Listener } from '../../../server/network/listener.ts'
import { readSubmission } from '../../../server/verifier/definitions/submission.ts'
import { parsePath } from '../../../shared/presentation-exchange/json-path.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import {
  answer,
  bind,
  fetchRequest,
  postAnswer,
  present,
  readOffer,
  receive,
} from '../../support/plain-wallet.ts'
import { base64url, JSON_TYPE, nestedText, rawCall, times } from './raw.ts'

const KIB = 1024
const padded = (bytes) => '{}'.padEnd(bytes)

test('a request is taken at each limit, and refused one past it', async () => {
  const { url, api, event, logged } = await startKiosk()
  const post = (path, body) => api.call('POST', path, body, JSON_TYPE)
  const challenges = `/v1/locks/${event.lockId}/challenges`
  const guest = (details) => api.call('POST', `/v1/events/${event.id}/passes`, details)
  // Node counts the URL and the headers' names and values.
  const head = (path, padding) =>
    rawCall(url, path, { setDefaultHeaders: false, headers: { host: 'localhost', x: padding } })
  const fill = (bytes) => 'a'.repeat(bytes - '/health?hostlocalhostx'.length)
  const rows = [
    ['headers', 16 * KIB - 1, 431, (n) => head('/health?', fill(n))],
    ['URL', 16 * KIB - 1, 431, (n) => head(`/health?${fill(n)}`, '')],
    ['body', 256 * KIB, 413, (n) => post(challenges, padded(n))],
    ['body levels', 64, 400, (n) => post(challenges, `{"x":${nestedText(n - 1)}}`)],
    ['OAuth body', 16 * KIB, 413, (n) => post('/main/authorize/token', padded(n))],
    ['application', 96 * KIB, 413, (n) => post('/main/manifests/x/applications', padded(n))],
    ['name', 200, 400, (n) => guest({ name: 'a'.repeat(n) })],
  ]
  for (const [input, limit, refusal, send] of rows) {
    expect((await send(limit)).status, input).not.toBe(refusal)
    expect((await send(limit + 1)).status, input).toBe(refusal)
  }
  expect(logged).toEqual([])
})

test('a parser reads up to its limit', () => {
  const maps = (descriptor_map) => {
    try {
      return readSubmission({ definition_id: 'd', descriptor_map })
    } catch {
      return undefined
    }
  }
  const entry = (levels) => ({
    format: 'jwt_vc',
    path: '$',
    ...(levels > 1 && { path_nested: entry(levels - 1) }),
  })
  const rows = [
    ['JSON in text', 128, (n) => parseJson(nestedText(n))],
    ['JWT', 128, (n) => parseJwt(`e30.${base64url(`{"x":${nestedText(n - 1)}}`)}.`)],
    ['JSONPath', 300, (n) => parsePath('$.'.padEnd(n, 'a'))],
    ['descriptor map', 20, (n) => maps(times(n, () => entry(1)))],
    ['nested descriptors', 3, (n) => maps([entry(n)])],
  ]
  for (const [input, limit, read] of rows)
    expect([!!read(limit), !!read(limit + 1)], input).toEqual([true, false])
})

test('very deep JSON is a 400 in a body, a form field, a JWT and a disclosure', async () => {
  const { api, event, logged } = await startKiosk()
  // As deep as fits into a body, also after encoding twice.
  const deep = nestedText(50_000)
  const jwt = `${base64url('{"alg":"ES256"}')}.${base64url(`{"iss":${deep}}`)}.AA`
  const held = await receive((await event.issue()).offerUri)
  const offer = readOffer((await event.issue()).offerUri)
  const challenge = await event.challenge()
  const show = async (credential) => {
    const request = await fetchRequest(challenge)
    return answer(request, await bind({ ...held, credential }, request))
  }
  const answers = [
    await api.call('POST', '/v1/locks', `{"credentialQuery":${nestedText(100_000)}}`, JSON_TYPE),
    await api.call(
      'POST',
      new URL(challenge.uri).searchParams.get('request_uri'),
      `wallet_metadata={"x":${nestedText(100_000)}}`,
      { 'content-type': 'application/x-www-form-urlencoded' },
    ),
    await offer.credential((await offer.token()).body.access_token, jwt),
    await postAnswer(await fetchRequest(challenge), { response: `${base64url(`{"kid":${deep}}`)}.a.b.c.d` }),
    await show(`${jwt}~`),
    await show(`${held.credential}${base64url(`["salt","x",${deep}]`)}~`),
  ]
  expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(400))
  expect(logged).toEqual([])
})

test('a credential with an object in place of any text is a 400', async () => {
  const { event, logged } = await startKiosk()
  const held = await receive((await event.issue()).offerUri)
  const [jwt, ...disclosures] = held.credential.split('~')
  const [header, payload, signature] = jwt.split('.')
  const spoilt = (part, field) =>
    base64url(
      JSON.stringify({ ...JSON.parse(`${Buffer.from(part, 'base64url')}`), [field]: { toString: 1 } }),
    )
  const forgeries = [
    ...['typ', 'alg', 'kid', 'x5c'].map((field) => [spoilt(header, field), payload]),
    ...['iss', 'sub', 'vct', 'exp', 'cnf', '_sd_alg'].map((field) => [header, spoilt(payload, field)]),
  ]
  for (const parts of forgeries) {
    const credential = [[...parts, signature].join('.'), ...disclosures].join('~')
    expect((await present({ ...held, credential }, await event.challenge())).status).toBe(400)
  }
  expect(logged).toEqual([])
})

test('sockets are limited in message size, in frames and in number', async () => {
  const now = Date.now()
  const kiosk = await startKiosk({ clock: () => now })
  const open = async () => (await listenTo(kiosk, `/v1/locks/${kiosk.event.lockId}/live`)).socket
  /** `open` if a last ping is still answered, or else the code that it closed with. */
  const fateOf = (socket) =>
    new Promise((resolve) => {
      socket.on('close', resolve).on('pong', (data) => `${data}` === 'last' && resolve('open'))
      socket.ping('last')
    })
  const rows = [
    [KIB, 1009, (socket, n) => socket.send('a'.repeat(n))],
    [100, 1006, (socket, n) => times(n - 1, (index) => (index % 2 ? socket.ping() : socket.send('')))],
  ]
  for (const [limit, code, talk] of rows) {
    for (const [amount, fate] of [
      [limit, 'open'],
      [limit + 2, code],
    ]) {
      const socket = await open()
      talk(socket, amount)
      expect(await fateOf(socket)).toBe(fate)
    }
  }
  // Two are still open.
  const sockets = await Promise.all(times(198, open))
  expect(new Set(await Promise.all(sockets.map(fateOf)))).toEqual(new Set(['open']))
  expect(await fateOf(await open())).toBe(1013)
})

test('a request that is slow with its headers or its body gets a 408', async () => {
  const limits = { headersTimeout: 50, requestTimeout: 100, connectionsCheckingInterval: 20 }
  const listener = await Listener.open('127.0.0.1', 0, limits)
  onTestFinished(() => listener.close())
  listener.serve({ routing: (request) => request.resume() })
  for (const sent of ['', 'GET / HTTP/1.1\r\n', 'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n{']) {
    const socket = connect(listener.port, '127.0.0.1')
    await once(socket, 'connect')
    socket.write(sent)
    expect(await text(socket)).toMatch(/^HTTP\/1.1 408/)
  }
})

test("connections are counted, and the network cannot crowd out the kiosk's own", () => {
  const count = new ConnectionCount()
  const open = (address) => times(4001, () => count.admit(address)).filter(Boolean)
  const [first, second] = [open('192.0.2.1'), open('192.0.2.2')]
  expect([first.length, second.length, count.admit('192.0.2.3')]).toEqual([4000, 4000, undefined])
  expect(open('127.0.0.1')).toHaveLength(4000)
  first[0]()
  expect(open('192.0.2.3')).toHaveLength(1)
})

test('public requests start four to a turn, and only so many wait', async () => {
  const pacing = new Pacing()
  const outcomes = []
  times(10_005, () => pacing.enter((refusal) => outcomes.push(refusal?.status ?? 'started')))
  expect(outcomes).toEqual([...Array(4).fill('started'), 503])
  await nextTurn()
  expect(outcomes).toHaveLength(9)
  while (outcomes.length < 10_005) await nextTurn()
})

test('costly work runs one piece at a time, and its callers take turns', async () => {
  const turns = new FairQueue({ maxLines: 2 })
  const steps = []
  const work = async (caller) => {
    steps.push(caller)
    await nextTurn()
    steps.push('.')
    if (caller === 'b') throw new Error('failed')
  }
  const ends = await Promise.allSettled([...'aaaabc'].map((caller) => turns.run(() => work(caller), caller)))
  expect(steps.join('')).toBe('a.b.a.a.a.')
  expect(ends.at(-1).reason.status).toBe(503)
  expect(await turns.run(async () => 'done', 'c')).toBe('done')
})

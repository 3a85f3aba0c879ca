// Tries the sizes and counts in docs/limits-and-performance.md that belong to one feature.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { PASS_REQUEST } from '../../../server/fleet/relay/messages.ts'
import { Secrets } from '../../../server/issuer/authorization/flows.ts'
import { readJsonFile } from '../../../server/issuer/configurations/folder/json-file.ts'
import { configFilesIn } from '../../../server/issuer/configurations/folder/layout.ts'
import { readingsOf } from '../../../shared/codes/repair/repair.ts'
import { apiOf } from '../../support/api.ts'
import { applicantFor, publishManifest } from '../../support/applicant.ts'
import { eventually } from '../../support/fleet.ts'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { MEMBER_QUERY, newKey } from '../../support/other-issuer.ts'
import { startRelayedVenue } from '../../support/relay.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'
import { rawCall, times } from './raw.ts'

const KIB = 1024
const SLOW = { timeout: 120_000 }

/** `make` puts a text into a value. This makes that value's JSON as long as asked. */
const sized = (length, make) => make('a'.repeat(length - JSON.stringify(make('')).length))

test('a setting is taken at its limit, and refused one past it', async () => {
  const { api } = await startKiosk()
  const post = (path, body) => api.call('POST', path, body)
  const claims = (given) =>
    post('/issuer-management/credentials', {
      id: crypto.randomUUID(),
      config: { format: 'dc+sd-jwt', vct: 'urn:example:card' },
      claims: given,
    })
  const query = (text) => ({
    credentials: [{ ...MEMBER_QUERY.credentials[0], claims: [{ path: ['name'], values: [text] }] }],
  })
  const issuer = (keys) => ({ name: 'Club', issuer: 'https://club.example', jwks: { keys } })
  const context = (length) => ({
    url: `https://club.example/${length}`,
    document: { '@context': Object.fromEntries(times(length, (index) => [index.toString(36), null])) },
  })
  const key = JSON.stringify(newKey().privateKey.export({ format: 'jwk' }))
  const rows = [
    // The claims and the list are values too.
    ['claim values', 2000, '2000 values', (n) => claims({ list: times(n - 2, () => 1) })],
    ['claim bytes', 128 * KIB, '128 KiB', (n) => claims(sized(n, (text) => ({ text })))],
    ['DCQL', 32 * KIB, '32768', (n) => post('/v1/locks', { name: 'Door', credentialQuery: sized(n, query) })],
    ['keys', 20, '20 keys', (n) => post('/v1/trusted-issuers/preview', issuer(times(n, () => newKey().jwk)))],
    ['context values', 20_000, '20', (n) => post('/v1/contexts', context(n - 2))],
    ['key text', 32 * KIB, 'privateKey', (n) => post('/key', { privateKey: key.padEnd(n) })],
  ]
  for (const [input, limit, cause, send] of rows) {
    const [taken, refused] = [await send(limit), await send(limit + 1)]
    expect(taken.status, `${input}: ${taken.body.message}`).toBeLessThan(300)
    expect(refused, input).toMatchObject({ status: 400, body: { message: expect.stringContaining(cause) } })
  }
})

test('a tenant keeps only so many images, contexts and lists of an issuer', SLOW, async () => {
  const { api, parts } = await startKiosk()
  const image = Buffer.from(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><rect width="9" height="9"/></svg>',
  )
  const document = { '@context': { seat: 'https://club.example/seat' } }
  const rows = [
    [200, 'too_many_images', (n) => api.call('POST', `/storage?name=${n}.svg`, image)],
    [
      100,
      'too_many_contexts',
      (n) => api.call('POST', '/v1/contexts', { url: `https://club.example/${n}`, document }),
    ],
  ]
  for (const [limit, error, add] of rows) {
    for (let index = 0; index < limit; index++) expect((await add(index)).status).toBeLessThan(300)
    expect(await add(limit)).toMatchObject({ status: 409, body: { error } })
  }

  const kept = parts.store.transaction(() => {
    times(1001, (n) => parts.keptLists.keep({ tenant: 'main', issuerId: 'club', uri: `urn:list:${n}` }))
    const { count } = parts.store.get('SELECT count(*) AS count FROM kept_lists')
    parts.store.run('DELETE FROM kept_lists')
    return count
  })
  expect(kept).toBe(1000)
})

test("an issuer's metadata is read up to its limit", async () => {
  const { api } = await startKiosk()
  const { url, answerWith } = await webhookReceiver()
  const statusAt = async (bytes) => {
    answerWith({ text: JSON.stringify({ issuer: url, jwks: { keys: [newKey().jwk] } }).padEnd(bytes) })
    return (await api.call('POST', '/v1/trusted-issuers/preview', { name: 'Club', metadataUrl: url })).status
  }
  expect([await statusAt(256 * KIB), await statusAt(256 * KIB + 1)]).toEqual([200, 422])
})

test('only so many documents of a tenant wait to be canonicalized', async () => {
  const { linkedData } = (await startKiosk()).parts
  const canonical = (tenant) => linkedData.canonicalOfOwn(tenant, 'context', { 'urn:example:seat': 1 })
  const ends = await Promise.allSettled([...times(101, () => canonical('main')), canonical('other')])
  expect(ends.map(({ reason }) => reason?.status)).toEqual([...Array(100).fill(undefined), 503, undefined])
})

test('an application that says too much is refused', async () => {
  const kiosk = await startKiosk()
  const applicant = await applicantFor(await publishManifest(kiosk))
  const refused = await applicant.submit({ name: 'a'.repeat(16 * KIB) })
  expect(refused).toMatchObject({ status: 400, body: { message: expect.stringContaining('16 KiB') } })
  expect((await applicant.submit({ name: 'Ada', about: 'a'.repeat(15 * KIB) })).status).toBe(201)
})

test("another kiosk's file is refused by its length alone", async () => {
  const { url, api } = await startKiosk()
  const headers = {
    authorization: `Bearer ${api.token}`,
    'content-type': 'application/octet-stream',
    'content-length': 2 ** 30 + 1,
  }
  expect((await rawCall(url, '/v1/venue/journal', { method: 'POST', headers })).status).toBe(413)
})

test('a folder of configurations is limited in files and in their size', async () => {
  const file = (bytes) => Buffer.from('{}'.padEnd(bytes))
  expect(readJsonFile(file(512 * KIB))).toEqual({})
  expect(() => readJsonFile(file(512 * KIB + 1))).toThrow('512 KiB')

  const folder = scratchFolder()
  times(5000, (index) => writeFileSync(join(folder, `${index}.json`), ''))
  expect(await configFilesIn(folder)).toHaveLength(5000)
  writeFileSync(join(folder, 'last.json'), '')
  await expect(configFilesIn(folder)).rejects.toThrow('5000 files')
})

test('a scan that is too long is not read', () => {
  const readings = (length) => readingsOf({ code: 'a'.repeat(length) }).length
  expect([readings(1100), readings(1101)]).toEqual([1, 0])
})

test('of too many authorizations in mid-flow, the oldest is dropped', () => {
  const flows = new Secrets(Date.now, 60_000)
  const [first, second] = times(5001, (index) => flows.add('main', index))
  expect([flows.get('main', first), flows.get('main', second)]).toEqual([undefined, 1])
})

/** Opens sockets on new logins, as many to each as asked. Answers `open` or the status of the refusal. */
async function loginSockets({ api }, base, logins, each) {
  const { apiKey } = await api.post('/v1/locks', { name: 'Site', credentialQuery: MEMBER_QUERY })
  const fates = []
  for (let login = 0; login < logins; login++) {
    const path = `${base}/auth/sessions/challenges`
    const { body } = await apiOf(base).call('POST', path, {}, { 'x-api-key': apiKey })
    for (let index = 0; index < each; index++) {
      const socket = new WebSocket(body.socketUrl)
      onTestFinished(() => socket.terminate())
      const opened = once(socket, 'open').then(() => 'open')
      fates.push(await opened.catch(({ message }) => Number(/\d+/.exec(message))))
    }
  }
  return fates
}

test('a QuickLogin takes ten sockets', async () => {
  const kiosk = await startKiosk()
  expect(await loginSockets(kiosk, kiosk.url, 1, 11)).toEqual([...Array(10).fill('open'), 429])
})

test('the relay limits the sockets of an address, and what waits for a kiosk', SLOW, async () => {
  const { relay, kiosks } = await startRelayedVenue()
  const [kiosk] = kiosks
  const fates = await loginSockets(kiosk, kiosk.base, 11, 10)
  expect(fates).toEqual([...Array(100).fill('open'), ...Array(10).fill(503)])

  const { answers } = kiosk.parts.fleet
  let passed = 0
  answers.set(PASS_REQUEST, () => new Promise(() => passed++))
  const from = (host) =>
    apiOf(relay.cable.url).call('GET', `${kiosk.base}/health`, undefined, {
      'x-forwarded-for': `192.0.2.${host}`,
    })
  const waiting = times(128, from)
  await eventually(() => passed).toBe(128)
  expect((await from(200)).body.error).toBe('relay_busy')
  // The kiosk never answers, so each runs into the relay's timeout.
  expect(new Set((await Promise.all(waiting)).map(({ status }) => status))).toEqual(new Set([504]))
})

import { randomBytes } from 'node:crypto'
import { deflateRawSync } from 'node:zlib'
import { CompactEncrypt } from 'jose'
import { expect, onTestFinished, test, vi } from 'vitest'
import { sha256 } from '../../../server/base/digest.ts'
import { limitPassed } from '../../../server/base/json.ts'
import { openHeader, openPage } from '../../../server/fleet/file/format.ts'
import { configure, offerOf, redeem } from '../../support/configured.ts'
import { kioskWithClub } from '../../support/credential-door.ts'
import { idOf, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { tokenList } from '../../support/other-issuer.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'
import { worstJson } from '../../support/worst-json.ts'
import { base64url, JSON_TYPE } from './raw.ts'

const MIB = 2 ** 20
const emptyLists = (bytes) => worstJson(bytes)['empty lists']()
const importFile = ({ api }, content) => api.call('POST', '/v1/status-lists/import', Buffer.from(content))

/** The longest text that this thread, which is also the server's, has parsed from now on. */
function watchParsing() {
  const parse = vi.spyOn(JSON, 'parse')
  onTestFinished(() => parse.mockRestore())
  return () => parse.mock.calls.reduce((longest, [text]) => Math.max(longest, text.length), 0)
}

test('values and levels are counted exactly, whatever the strings hold', () => {
  const values = (value) =>
    1 + (typeof value === 'object' && value ? sum(Object.values(value).map(values)) : 0)
  const levels = (value) =>
    typeof value === 'object' && value ? 1 + Math.max(0, ...Object.values(value).map(levels)) : 0
  const sum = (numbers) => numbers.reduce((all, number) => all + number, 0)
  for (const value of [
    [[], {}],
    { '[,': ['\\', '\\",[', '"]]'], '\\\\': { a: [null, [1]] } },
    [',', '{'],
    [[[[0]]], 1],
  ]) {
    const [text, limits] = [JSON.stringify(value), { values: values(value), levels: levels(value) }]
    expect(limitPassed(text, limits), text).toBeUndefined()
    for (const limit of ['values', 'levels'])
      expect(limitPassed(text, { ...limits, [limit]: limits[limit] - 1 }), text).toBe(limit)
  }
})

test('a body and a configuration file may have 25,000 values', async () => {
  const { api, event } = await startKiosk()
  const withValues = (count) => JSON.stringify({ x: Array(count - 2).fill(0) })
  const post = (text) => api.call('POST', `/v1/locks/${event.lockId}/challenges`, text, JSON_TYPE)
  expect((await post(withValues(25_000))).status).toBe(200)
  expect(await post(withValues(25_001))).toMatchObject({
    status: 400,
    body: { message: 'The body has over 25000 values.' },
  })
  const { bytes } = await api.call(
    'POST',
    '/v1/configuration-files?path=credentials/a.json',
    Buffer.from(withValues(25_001)),
  )
  expect(`${bytes}`).toContain('over 25000 values')
})

test('a file of status lists in its worst shapes is refused, and the door’s thread parses none of it', async () => {
  const kiosk = await startKiosk()
  const longestParsed = watchParsing()
  const shapes = worstJson(24 * MIB)
  for (const [shape, cause] of [
    ['empty lists', 'has over 50000 values'],
    ['nesting', 'nested too deeply'],
    ['escapes', 'not a JSON object'],
  ]) {
    expect((await importFile(kiosk, shapes[shape]())).body, shape).toMatchObject({
      error: 'not_a_list_file',
      message: expect.stringContaining(cause),
    })
  }
  expect(longestParsed()).toBeLessThan(MIB)
}, 60_000)

test('a large list is read on the thread: a good one is kept and travels in a file, a bad one is refused', async () => {
  const kiosk = await kioskWithClub()
  const { api, club } = kiosk
  const sync = async () => (await api.post('/v1/status-lists/sync')).items[0]
  const longestParsed = watchParsing()
  club.pages['/list'] = tokenList(club.signer, club.listUri, { marks: { 3: 1 }, filler: 'a'.repeat(2 * MIB) })
  expect(await sync()).toMatchObject({ revoked: 1 })
  const { bytes } = await api.call('GET', '/v1/status-lists/export')
  expect((await importFile(kiosk, Buffer.from(`${bytes}`, 'utf16le'))).body).toEqual({
    items: [{ uri: club.listUri }],
  })

  const junk = base64url(`{"a":${emptyLists(8 * MIB)}}`)
  for (const token of [`e30.${junk}.a`, `${junk}.e30.a`]) {
    club.pages['/list'] = token
    expect(await sync()).toMatchObject({ revoked: 1, lastError: { code: 'not_a_jwt' } })
  }
  expect(longestParsed()).toBeLessThan(MIB)
}, 60_000)

test('a webhook’s answer with too many values is not parsed', async () => {
  const kiosk = await startKiosk()
  const { url } = await webhookReceiver({ text: `{"member":{"a":${emptyLists(MIB - 100)}}}` })
  await configure(kiosk, 'member', { claimsWebhook: url })
  const offer = await redeem(await offerOf(kiosk))
  const longestParsed = watchParsing()
  expect((await offer.request()).body.message).toContain('bad_answer')
  expect(longestParsed()).toBeLessThan(MIB / 2)
})

test('nor is another kiosk’s message, or the header or a page of its file', async () => {
  const [host, other] = await startVenue(2)
  const junk = emptyLists(2 * MIB)
  const body = JSON.parse(junk)
  const key = randomBytes(32)
  const page = await new CompactEncrypt(deflateRawSync(junk))
    .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
    .encrypt(key)
  const longestParsed = watchParsing()
  const altered = { code: 'file_altered' }
  await expect(openHeader(`${sha256(junk)} ${junk}`, host.parts.fleet.identity)).rejects.toMatchObject(
    altered,
  )
  await expect(openPage(page, { pageKey: key.toString('base64url') })).rejects.toMatchObject(altered)
  await expect(other.parts.peers.ask(idOf(host), 'kept-lists', body, 30_000)).rejects.toThrow(
    'does not answer',
  )
  expect(longestParsed()).toBeLessThan(MIB)
}, 60_000)

import { deflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { BitstringStatusList } from '../../../server/status/bitstring-status-list.ts'
import { statusPointers } from '../../../server/status/pointers.ts'
import { kioskWithClub, kioskWithDoor, doorAt } from '../../support/credential-door.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { bitstringList, startClub, tokenList } from '../../support/other-issuer.ts'
import { present, seconds } from '../../support/plain-wallet.ts'
import { noVectors, readVector } from '../../support/vectors.ts'

const MINUTE = 60_000

test.each([1, 2, 4, 8])(
  'a %i-bit list is judged right after its issuer is gone and the kiosk restarted',
  async (bits) => {
    const first = await kioskWithClub()
    const { club } = first
    club.publish({ bits, marks: { 5: 1, ...(bits > 1 && { 6: 2, 7: 3 }) } })
    expect(await first.sync()).toMatchObject([
      { entries: 64, revoked: bits > 1 ? 2 : 1, suspended: bits > 1 ? 1 : 0 },
    ])
    club.stop()
    await first.stop()

    const { reasonFor, sync } = doorAt(await startKiosk({ data: first.data }), first.lock)
    expect(await sync()).toMatchObject([{ lastError: { code: 'unreachable' }, entries: 64 }])
    const reasons = await Promise.all([4, 5, 6, 7, 63, 64].map((index) => reasonFor(club.card(index))))
    expect(reasons).toEqual([
      'ok',
      'revoked',
      ...(bits > 1 ? ['suspended', 'revoked'] : ['ok', 'ok']),
      'ok',
      'status_unknown',
    ])
  },
)

test('bitstring lists revoke and suspend', async () => {
  const { club, trust, sync, reasonFor } = await kioskWithClub()
  const purposes = { revocation: [3], suspension: [4] }
  for (const [statusPurpose, set] of Object.entries(purposes)) {
    club.pages[`/${statusPurpose}`] = bitstringList(club.signer, `${club.url}/${statusPurpose}`, {
      issuer: club.iss,
      statusPurpose,
      set,
    })
  }
  const entries = (index) =>
    Object.keys(purposes).map((statusPurpose) => ({
      type: 'BitstringStatusListEntry',
      statusPurpose,
      statusListIndex: `${index}`,
      statusListCredential: `${club.url}/${statusPurpose}`,
    }))
  await trust({
    certificate: club.root.pem,
    statusLists: entries(0).map((entry) => entry.statusListCredential),
  })
  await sync()
  const reasonAt = (index) =>
    reasonFor(club.card(0, undefined, { status: undefined, credentialStatus: entries(index) }))
  expect(await Promise.all([2, 3, 4, 131_072].map(reasonAt))).toEqual([
    'ok',
    'revoked',
    'suspended',
    'status_unknown',
  ])
})

test.skipIf(noVectors)("the W3C's bitstring examples read right", async () => {
  const vector = (name) => readVector('bitstring-status-list', `${name}.json`)
  const setIn = async (name) => {
    const list = await BitstringStatusList.decode(vector(name).credentialSubject.encodedList, 1, 2 ** 20)
    expect(list.size).toBe(131_072)
    return [...Array(list.size).keys()].filter((index) => list.get(index))
  }
  expect([await setIn('list-all-zero'), await setIn('list-with-set-bits')]).toEqual([[], [3]])
  expect(statusPointers(vector('credential-one-entry'))).toEqual([
    { uri: 'https://example.com/credentials/status/3', idx: 94_567 },
  ])
  expect(statusPointers(vector('credential-two-entries')).map(({ idx }) => idx)).toEqual([94_567, 23_452])
})

test('each kind of bad list fails its one sync with a reason, and the last good one stays', async () => {
  const { club, sync, reasonFor, trust } = await kioskWithClub({}, { outbound: { deadlineMs: 1500 } })
  const rival = await startClub('https://rival.example')
  await trust({ certificate: rival.root.pem, statusLists: [rival.listUri] })
  club.publish({ marks: { 1: 1 } })
  await sync()
  const list = (options) => tokenList(club.signer, club.listUri, options)
  const endless = (chunk) => (_request, response) => {
    const timer = setInterval(() => response.write(chunk), 5)
    response.on('close', () => clearInterval(timer))
  }
  const cases = [
    ['wrong_signer', tokenList(rival.signer, club.listUri)],
    ['wrong_signer', tokenList({ ...club.signer, privateKey: rival.signer.privateKey }, club.listUri)],
    ['wrong_signer', list({ iss: rival.iss })],
    ['wrong_subject', list({ sub: `${club.url}/other` })],
    ['wrong_type', list({ typ: 'JWT' })],
    ['older', list({ iat: seconds() - 60 })],
    ['from_the_future', list({ iat: seconds() + 3600 })],
    ['expired', list({ exp: seconds() - 1 })],
    ['malformed', list({ iat: undefined })],
    ['malformed', list({ status_list: { bits: 3, lst: '' } })],
    ['malformed', list({ status_list: { bits: 1, lst: 'AAAA' } })],
    [
      'too_large',
      list({ status_list: { bits: 1, lst: deflateSync(Buffer.alloc(2 ** 24 + 1)).toString('base64url') } }),
    ],
    ['not_a_jwt', '<html>Log in to the Wi-Fi</html>'],
    ['bad_status', undefined],
    ['too_many_redirects', (_request, response) => response.writeHead(302, { location: '/list' }).end()],
    ['bad_url', (_request, response) => response.writeHead(302, { location: 'file:///list' }).end()],
    ['too_slow', endless('a')],
    ['too_large', (_request, response) => response.write(Buffer.alloc(2 ** 24 + 1))],
  ]
  for (const [code, page] of cases) {
    club.pages['/list'] = page
    const errors = Object.fromEntries((await sync()).map(({ uri, lastError }) => [uri, lastError?.code]))
    expect(errors).toEqual({ [club.listUri]: code, [rival.listUri]: undefined })
  }
  expect([await reasonFor(club.card(0)), await reasonFor(club.card(1))]).toEqual(['ok', 'revoked'])
})

test('a list is fetched in the background by its ttl, with a condition, and failures back off', async () => {
  const { club, sync, advance, api, clock } = await kioskWithClub()
  const token = club.publish({ ttl: 600 })
  club.pages['/list'] = ({ headers }, response) =>
    response.writeHead(headers['if-none-match'] === '"1"' ? 304 : 200, { etag: '"1"' }).end(token)
  const [first] = await sync()
  expect(Date.parse(first.nextSyncAt) - Date.parse(first.confirmedAt)).toBe(10 * MINUTE)

  advance(10 * MINUTE)
  const kept = async () => (await api.get('/v1/status-lists')).items[0]
  await expect
    .poll(async () => Date.parse((await kept()).confirmedAt), { timeout: 20_000 })
    .toBeGreaterThan(clock() - MINUTE)
  expect(club.requests.at(-1).headers['if-none-match']).toBe('"1"')

  club.stop()
  const waitAfterFailure = async () => {
    const [{ nextSyncAt, lastError }] = await sync()
    return Math.round((Date.parse(nextSyncAt) - Date.parse(lastError.at)) / 1000)
  }
  expect([await waitAfterFailure(), await waitAfterFailure(), await waitAfterFailure()]).toEqual([5, 10, 20])
})

test('a list first seen in a trusted credential is kept, and one in an untrusted credential is never fetched', async () => {
  const { trust, reasonFor, sync, api } = await kioskWithDoor()
  const club = await startClub()
  expect(await reasonFor(club.card())).toBe('untrusted_issuer')
  expect([await sync(), club.requests]).toEqual([[], []])

  await trust({ certificate: club.root.pem })
  expect(await reasonFor(club.card())).toBe('status_unknown')
  await expect
    .poll(async () => (await api.get('/v1/status-lists')).items[0].entries, { timeout: 20_000 })
    .toBe(64)
  expect(await reasonFor(club.card())).toBe('ok')
  expect(await reasonFor(club.card(0, undefined, { status: { other_mechanism: {} } }))).toBe('status_unknown')
})

test("a credential's list cannot lead to this machine by a name, unless an admin allowed that host", async () => {
  const resolve = async () => [{ address: '127.0.0.1', family: 4 }]
  const { club, issuer, reasonFor, sync, api } = await kioskWithClub({}, { outbound: { resolve } })
  const uri = `${club.url.replace('127.0.0.1', 'inside.test')}/inside`
  club.pages['/inside'] = tokenList(club.signer, uri)
  const card = await club.card(0, undefined, { status: { status_list: { uri, idx: 0 } } })
  await reasonFor(card)
  expect((await sync()).find((list) => list.uri === uri).lastError.code).toBe('private_address')
  expect(club.requests.map(({ url }) => url)).not.toContain('/inside')

  await api.patch(`/v1/trusted-issuers/${issuer.id}`, { allowedHosts: ['inside.test'] })
  await sync()
  expect(await reasonFor(card)).toBe('ok')
})

test('staff are warned before a list is too old; then the door denies, or admits and flags', async () => {
  const door = await kioskWithClub({ maxListAgeMinutes: 60 })
  const { club, sync, advance, clock, change, challenge, verdicts } = door
  club.publish({ marks: { 1: 1 } })
  const [{ confirmedAt }] = await sync()
  club.stop()
  const reasonAt = async (index) =>
    (await present(await club.card(index), await challenge(), { payload: { iat: seconds(clock()) } })).body
      .error
  const warning = async () => {
    await sync()
    const { messages } = await listenTo(door, `${door.path}/live`)
    await expect.poll(() => messages.length).toBeGreaterThan(0)
    return messages[0].listsStaleAt
  }
  expect(await warning()).toBeUndefined()
  advance(50 * MINUTE)
  expect(Date.parse(await warning())).toBe(Date.parse(confirmedAt) + 60 * MINUTE)
  expect(await reasonAt(0)).toBeUndefined()

  advance(10 * MINUTE)
  expect([await reasonAt(0), await reasonAt(1)]).toEqual(['status_unknown', 'revoked'])
  await change({ whenStatusUnknown: 'admit' })
  expect([await reasonAt(1), await reasonAt(64), await reasonAt(0)]).toEqual([
    'revoked',
    'status_unknown',
    undefined,
  ])
  expect((await verdicts())[0]).toMatchObject({ decision: 'admit', flag: 'status_unknown' })
})

test('whoever got in on a credential that turns out to be revoked is listed', async () => {
  const { club, sync, reasonFor, api } = await kioskWithClub({ identifyBy: ['name'] })
  await reasonFor(club.card(1, { name: 'Ada' }))
  await reasonFor(club.card(2, { name: 'Bo' }))
  const doubtful = async () => (await api.get('/v1/status-lists/doubtful-entries')).items
  expect(await doubtful()).toEqual([])
  club.publish({ marks: { 2: 1 } })
  await sync()
  await reasonFor(club.card(2, { name: 'Bo' }))
  expect(await doubtful()).toMatchObject([{ status: 'revoked', pass: { name: 'Bo' } }])
})

test('lists travel in a file, keep their age, and are verified alike', async () => {
  const { club, sync, api } = await kioskWithClub()
  const exported = async () => (await api.call('GET', '/v1/status-lists/export')).bytes
  const before = await exported()
  club.publish({ marks: { 1: 1 } })
  const [{ confirmedAt }] = await sync()
  const file = await exported()
  club.stop()

  const offline = await kioskWithDoor()
  const importing = async (bytes) =>
    (await offline.api.post('/v1/status-lists/import', bytes)).items.map(({ error }) => error?.code)
  expect(await importing(file)).toEqual(['wrong_signer'])
  await offline.trust({ certificate: club.root.pem })
  expect(await importing(Buffer.from(`\ufeff${file}`, 'utf16le'))).toEqual([undefined])
  expect(await importing(before)).toEqual(['older'])
  expect(await importing(Buffer.from(`${file}`.replace('/list"', '/other"')))).toEqual(['wrong_subject'])
  await expect(importing(file.subarray(0, 200))).rejects.toThrow('not_a_list_file')
  expect((await offline.api.get('/v1/status-lists')).items).toMatchObject([{ confirmedAt }])
  expect([await offline.reasonFor(club.card(0)), await offline.reasonFor(club.card(1))]).toEqual([
    'ok',
    'revoked',
  ])
})

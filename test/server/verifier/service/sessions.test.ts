import { readFileSync } from 'node:fs'
import { decodeJwt } from 'jose'
import { describe, expect, test, vi } from 'vitest'
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader'
import { startKiosk } from '../../../support/kiosk.ts'
import { certify, issueCard, MEMBER_QUERY } from '../../../support/other-issuer.ts'
import {
  answer,
  bind,
  encryptAnswer,
  fetchRequest,
  postAnswer,
  present,
  seconds,
} from '../../../support/plain-wallet.ts'
import { kioskAskingForMembers, serviceAt } from '../../../support/presentations.ts'

const requestUriOf = ({ uri }) => new URL(uri).searchParams.get('request_uri')

test('a session goes from active to completed, and is answered once only', async () => {
  const { url, open, sessionOf, club, anonymous } = await kioskAskingForMembers()
  const opened = await open()
  expect(opened.uri).toMatch(/^openid4vp:\/\/\?client_id=x509_hash/)
  expect(requestUriOf(opened)).toBe(`${url}/main/oid4vp/request/member/${opened.session}`)
  expect(await sessionOf(opened)).toMatchObject({
    kind: 'presentation',
    status: 'active',
    requestId: 'member',
  })
  const [request, later] = [await fetchRequest(opened), await fetchRequest(opened)]
  expect((await sessionOf(opened)).status).toBe('fetched')

  const card = await club.card()
  const vp_token = { card: [await bind(card, request)] }
  const form = { response: await encryptAnswer(request, { vp_token }) }
  expect(await postAnswer(request, form)).toMatchObject({ status: 200, body: {} })
  const session = await sessionOf(opened)
  expect(session).toMatchObject({
    status: 'completed',
    credentials: [{ id: 'card', values: { name: 'Ada' } }],
  })
  expect(session.credentials[0].values).not.toHaveProperty('cnf')

  for (const again of [
    await postAnswer(request, form),
    await answer(later, await bind(await club.card(1, { name: 'Eve' }), later)),
    await anonymous.call('GET', requestUriOf(opened)),
  ])
    expect(again).toMatchObject({ status: 400, body: { error: 'challenge_expired' } })
  expect(await sessionOf(opened)).toEqual(session)
})

test('of racing wallets one wins, and the session holds its claims', async () => {
  const { open, sessionOf, club } = await kioskAskingForMembers()
  const opened = await open()
  const ready = await Promise.all(
    [0, 1, 2, 3, 4, 5].map(async (idx) => {
      const request = await fetchRequest(opened)
      return [request, await bind(await club.card(idx, { name: `Guest ${idx}` }), request)]
    }),
  )
  const statuses = (await Promise.all(ready.map((one) => answer(...one)))).map(({ status }) => status)
  expect(statuses.toSorted()).toEqual([200, 400, 400, 400, 400, 400])
  expect((await sessionOf(opened)).credentials[0].values.name).toBe(`Guest ${statuses.indexOf(200)}`)
})

test('each refusal is named, and leaves the holder able to try another credential', async () => {
  const { open, sessionOf, reasonFor, club } = await kioskAskingForMembers()
  club.publish({ marks: { 1: 1, 2: 2 } })
  const [opened, card] = [await open(), await club.card()]
  const otherNonce = (await fetchRequest(await open())).nonce
  for (const [failure, held, payload] of [
    ['bad_holder_proof', card, { aud: 'x509_hash:another' }],
    ['revoked', club.card(1)],
    ['bad_holder_proof', card, { nonce: otherNonce }],
    ['suspended', club.card(2)],
    ['expired', club.card(0, undefined, { exp: seconds() - 3600 })],
    ['status_unknown', club.card(9999)],
    ['query_not_met', club.card(0, { nickname: 'A' })],
  ]) {
    expect(await reasonFor(held, opened, { payload })).toBe(failure)
    const session = await sessionOf(opened)
    expect([session.status, session.failure, session.credentials]).toEqual(['failed', failure, undefined])
  }
  await postAnswer(await fetchRequest(opened), {
    error: 'access_denied',
    state: (await fetchRequest(opened)).state,
  })
  expect(await sessionOf(opened)).toMatchObject({ status: 'failed', failure: 'access_denied' })

  expect(await reasonFor(card, opened)).toBe('ok')
  const session = await sessionOf(opened)
  expect([session.status, session.failure]).toEqual(['completed', undefined])
})

test("a stranger's junk does not fail a session", async () => {
  const { open, sessionOf, reasonFor, club } = await kioskAskingForMembers()
  const opened = await open()
  const request = await fetchRequest(opened)
  expect((await answer(request, 'junk')).status).toBe(400)
  expect((await postAnswer(request, { error: 'access_denied', state: opened.session })).status).toBe(400)
  expect(await reasonFor(issueCard(await certify(), { iss: club.iss }), opened)).toBe('untrusted_issuer')
  expect(await sessionOf(opened)).toMatchObject({ status: 'fetched', failure: 'untrusted_issuer' })
  expect((await answer(request, await bind(await club.card(), request))).status).toBe(200)
})

test('a request ends when its session runs out, is expired or is removed, also for a wallet that has read it', async () => {
  const { open, parts, club, advance, anonymous, reasonFor } = await kioskAskingForMembers({ lifeTime: 20 })
  for (const end of [
    (id) => parts.exchanges.expire('main', id),
    (id) => parts.exchanges.remove('main', id),
    () => advance(20_000),
  ]) {
    const opened = await open()
    const request = await fetchRequest(opened)
    expect(await reasonFor(club.card(0, {}), opened)).toBe('query_not_met')
    end(opened.session)
    expect((await answer(request, await bind(await club.card(), request))).body.error).toBe(
      'challenge_expired',
    )
    expect([400, 404]).toContain((await anonymous.call('GET', requestUriOf(opened))).status)
  }
})

test('a request survives a restart, and a change to its configuration', async () => {
  const before = await kioskAskingForMembers()
  const opened = await before.open()
  await before.configure({ acceptedIssuers: ['venue'] })
  await before.stop()
  // Until then, fetch may hold connections to the server that is gone.
  await vi.waitUntil(() => fetch(before.url).catch((error) => error.cause.code === 'ECONNREFUSED'))
  const after = serviceAt(await startKiosk({ data: before.data, port: Number(new URL(before.url).port) }))
  expect(await after.reasonFor(before.club.card(), opened)).toBe('ok')
  expect(await after.reasonFor(before.club.card())).toBe('untrusted_issuer')
})

test("another tenant's paths reach neither a session nor its answer", async () => {
  const { open, parts, club, anonymous, url } = await kioskAskingForMembers()
  parts.tenants.records.save('annex', { id: 'annex', name: 'Annex', language: 'en' })
  await parts.presentations.save('annex', { id: 'member', dcql_query: MEMBER_QUERY })
  const opened = await open()
  expect((await anonymous.call('GET', `/annex/oid4vp/request/member/${opened.session}`)).status).toBe(404)
  expect((await anonymous.call('GET', `/main/oid4vp/request/other/${opened.session}`)).status).toBe(404)
  const request = await fetchRequest(opened)
  const shown = await bind(await club.card(), request)
  expect((await answer({ ...request, response_uri: `${url}/annex/oid4vp/response` }, shown)).status).toBe(400)
  expect((await answer(request, shown)).status).toBe(200)
})

test('the QR code holds the request, and names its session', async () => {
  const wasmBinary = readFileSync(new URL(import.meta.resolve('zxing-wasm/reader/zxing_reader.wasm')))
  prepareZXingModule({ overrides: { wasmBinary } })
  const { api, sessionOf } = await kioskAskingForMembers()
  const body = { response_type: 'qrcode', requestId: 'member' }
  const { headers, bytes } = await api.call('POST', '/presentation-management/request', body)
  expect(headers.get('content-type')).toBe('image/png')
  const [{ text }] = await readBarcodes(bytes)
  expect(text).toBe(
    (await sessionOf({ session: headers.get('location').replace('/session/', '') })).requestUrl,
  )
})

test("request_uri_method=post echoes the wallet's nonce, for a door too", async () => {
  const { open, event, anonymous } = await kioskAskingForMembers({ request_uri_method: 'post' })
  const methodOf = ({ uri }) => new URL(uri).searchParams.get('request_uri_method')
  expect([methodOf(await open()), methodOf(await open({ request_uri_method: 'get' }))]).toEqual([
    'post',
    null,
  ])
  for (const opened of [await open(), await event.challenge()]) {
    const post = (form?) => anonymous.call('POST', requestUriOf(opened), form && new URLSearchParams(form))
    const { body, headers } = await post({
      wallet_nonce: 'n-1',
      wallet_metadata: '{"vp_formats_supported":{}}',
    })
    expect(headers.get('content-type')).toContain('application/oauth-authz-req+jwt')
    expect(decodeJwt(body).wallet_nonce).toBe('n-1')
    expect(decodeJwt((await post()).body)).not.toHaveProperty('wallet_nonce')
    expect((await post({ wallet_metadata: '[' })).body.error).toBe('invalid_request')
  }
})

describe('the webhook and the redirect', () => {
  const redirectUri = 'https://shop.example/done/{sessionId}?a=b%20c'

  test.each([
    ['its redirect', { redirectUri: 'https://shop.example/hello' }, 'https://shop.example/hello?'],
    ['no redirect', {}, `${redirectUri}&`],
    ['a script', { redirectUri: 'javascript:alert(1)' }, `${redirectUri}&`],
    ['a failure', undefined, `${redirectUri}&`],
  ])('a webhook gets the claims and answers with %s', async (_, reply, expected) => {
    const { open, club, sessionOf } = await kioskAskingForMembers({ redirectUri })
    const received = []
    club.pages['/hook'] = async (request, response) => {
      received.push(JSON.parse(Buffer.concat(await request.toArray())))
      response.writeHead(reply ? 200 : 503, { 'content-type': 'application/json' }).end(JSON.stringify(reply))
    }
    const opened = await open({ webhook: `${club.url}/hook` })
    await present(await club.card(0, {}), opened)
    const { body } = await present(await club.card(), opened)
    const { id, credentials, responseCode } = await sessionOf(opened)
    expect(responseCode).toMatch(/^[\w-]{22}$/)
    expect(body).toEqual({
      redirect_uri: `${expected.replace('{sessionId}', id)}response_code=${responseCode}`,
    })
    expect(received[0]).toMatchObject({ session: id, credentials })
  })
})

test('another flow gets the claims once, after every check, and gives the wallet its own answer', async () => {
  const { parts, club, reasonFor } = await kioskAskingForMembers()
  club.publish({ marks: { 1: 1 } })
  const seen = []
  const asked = await parts.presentations.ask('main', 'member', {
    async accepted(credentials) {
      if (seen.push(credentials) === 1) throw new Error('The flow failed')
      return { presentation_during_issuance_session: 's1' }
    },
  })
  expect(await reasonFor(club.card(1), asked)).toBe('revoked')
  expect((await present(await club.card(), asked)).status).toBe(500)
  expect((await present(await club.card(), asked)).body).toEqual({
    presentation_during_issuance_session: 's1',
  })
  expect(await reasonFor(club.card(), asked)).toBe('challenge_expired')
  expect(seen).toMatchObject(Array(2).fill([{ id: 'card', values: { name: 'Ada' } }]))
})

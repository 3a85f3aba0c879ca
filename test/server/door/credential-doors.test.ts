import { once } from 'node:events'
import { createLocalJWKSet, jwtVerify } from 'jose'
import { expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { kioskWithClub } from '../../support/credential-door.ts'
import { listenTo } from '../../support/kiosk.ts'
import { MEMBER_QUERY } from '../../support/other-issuer.ts'
import { bind, fetchRequest, postAnswer, present } from '../../support/plain-wallet.ts'

const SITE = 'https://shop.example'

test('a door that identifies its guests counts them, and staff can hold one', async () => {
  const { club, reasonFor, api, lock, setStatus } = await kioskWithClub({
    identifyBy: ['number'],
    rules: { entries: 1, reentry: true },
  })
  const member = (number) => club.card(number, { name: `Member ${number}`, number })
  expect([await reasonFor(member(1)), await reasonFor(member(1)), await reasonFor(member(2))]).toEqual([
    'ok',
    'already_used',
    'ok',
  ])
  expect([await reasonFor(member(1), { direction: 'out' }), await reasonFor(member(1))]).toEqual(['ok', 'ok'])
  expect(await reasonFor(club.card())).toBe('query_not_met')

  const [guest] = (await api.get(`/v1/events/${lock.eventId}/guests?q=member 2`)).items
  expect(guest).toMatchObject({ name: 'Member 2', inside: true })
  const { code } = await api.get(`/v1/passes/${guest.id}`)
  expect((await api.post(`/v1/locks/${lock.id}/scans`, { code })).reason).toBe('query_not_met')
  await setStatus(guest, 'suspended')
  expect(await reasonFor(member(2))).toBe('suspended')
})

test('a door that identifies nobody shows the name, keeps none, and takes no rule that it could not keep', async () => {
  const door = await kioskWithClub()
  const { club, reasonFor, verdicts, change, parts } = door
  const screen = await listenTo(door, `${door.path}/live`)
  const card = await club.card(0, { name: 'Lovelace' })
  expect([await reasonFor(card), await reasonFor(card)]).toEqual(['ok', 'ok'])
  await expect.poll(screen.verdicts).toMatchObject([{ holderName: 'Lovelace' }, { holderName: 'Lovelace' }])
  expect(JSON.stringify([await verdicts(), parts.journal.read(parts.journal.origin, 0, 100)])).not.toContain(
    'Lovelace',
  )
  await expect(change({ rules: { capacity: 10 } })).rejects.toThrow('identifyBy')
  await change({ rules: { closesAt: '2020-01-01T00:00' } })
  expect(await reasonFor(card)).toBe('outside_hours')
})

test('a trial says what the door would say, and leaves no entry and no guest', async () => {
  const { club, api, path, lock, verdicts } = await kioskWithClub({ identifyBy: ['name'] })
  const trial = await api.post(`${path}/trials`)
  expect(await api.get(`/v1/trials/${trial.id}`)).toEqual({})
  await present(await club.card(), trial)
  expect((await api.get(`/v1/trials/${trial.id}`)).result).toMatchObject({
    reason: 'ok',
    credentials: [{ claims: { name: 'Ada' } }],
  })
  expect([await verdicts(), await api.get(`/v1/events/${lock.eventId}/guests`)]).toEqual([[], { items: [] }])
})

async function site(settings) {
  const door = await kioskWithClub({ allowedOrigins: [`${SITE}/`], ...settings })
  const { anonymous, lock } = door
  const jwks = createLocalJWKSet(await anonymous.get('/main/.well-known/jwks.json'))
  const ask = (headers = {}, body?) =>
    anonymous.call('POST', '/auth/sessions/challenges', body, { 'x-api-key': lock.apiKey, ...headers })
  async function answer({ loginChallenge }, held, change = {}) {
    const { nonce, iss } = (await jwtVerify(loginChallenge, jwks)).payload
    const presentation = await bind(await held, { nonce, client_id: iss, ...change })
    return anonymous.call('POST', '/auth/verify-presentation', { loginChallenge, presentation })
  }
  return { ...door, jwks, ask, answer, login: async (body?) => (await ask({}, body)).body }
}

async function hear(socketUrl, options?) {
  const socket = new WebSocket(socketUrl, options)
  const messages = []
  socket.on('message', (data) => messages.push(JSON.parse(`${data}`)))
  await once(socket, 'open')
  onTestFinished(() => socket.terminate())
  return messages
}

test('a login reaches its own socket alone, also a late one, with a token that checks against the JWKS', async () => {
  const { club, login, answer, jwks, lock, url, verdicts } = await site({ identifyBy: ['name'] })
  const [mine, other] = [await login({ nonce: 'visitor-1' }), await login()]
  const { payload } = await jwtVerify(mine.loginChallenge, jwks)
  expect(payload).toMatchObject({
    credentialQuery: MEMBER_QUERY,
    iss: `${url}/main`,
    exp: expect.any(Number),
  })
  const secret = new URL(mine.socketUrl).searchParams.get('token')
  expect(
    JSON.stringify([payload, mine.loginChallengeUrl, await fetchRequest({ uri: mine.loginChallengeUrl })]),
  ).not.toContain(secret)
  await expect(hear(mine.socketUrl.replace(secret, payload.nonce))).rejects.toThrow('404')

  const [early, othersSocket] = [await hear(mine.socketUrl), await hear(other.socketUrl)]
  const answers = await Promise.all([1, 2, 3].map(() => answer(mine, club.card())))
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 400, 400])
  const late = await hear(mine.socketUrl)
  await expect
    .poll(() => [early, late])
    .toMatchObject(Array(2).fill([{ type: 'verified', claims: { name: 'Ada' } }]))
  expect(othersSocket).toEqual([])

  const token = (await jwtVerify(late[0].authToken, jwks, { audience: lock.id, typ: 'auth+jwt' })).payload
  const [verdict, ...more] = await verdicts()
  expect([token, more]).toMatchObject([
    { sub: verdict.pass.id, nonce: 'visitor-1', exp: token.iat + 300, claims: { name: 'Ada' } },
    [],
  ])
  await expect(jwtVerify(mine.loginChallenge, jwks, { audience: lock.id })).rejects.toThrow()
})

test('a failed or declined answer is told with its reason, and the guest can still log in by the link', async () => {
  const { club, login, answer, sync } = await site()
  club.publish({ marks: { 1: 1 } })
  await sync()
  const mine = await login()
  const messages = await hear(mine.socketUrl)
  expect(await answer(mine, club.card(1))).toMatchObject({ status: 400, body: { error: 'revoked' } })
  await answer(mine, club.card(), { nonce: 'other' })
  await answer(mine, club.card(), { client_id: SITE })
  const request = await fetchRequest({ uri: mine.loginChallengeUrl })
  await postAnswer(request, { error: 'access_denied', state: request.state })
  await present(await club.card(), { uri: mine.loginChallengeUrl })
  await expect
    .poll(() => messages.map(({ type, reason }) => reason ?? type))
    .toEqual(['revoked', 'bad_holder_proof', 'bad_holder_proof', 'access_denied', 'verified'])
})

test('an expired or made-up challenge logs nobody in', async () => {
  const { club, login, answer, advance, anonymous } = await site()
  const mine = await login()
  advance(120_000)
  const messages = await hear(mine.socketUrl)
  await expect.poll(() => messages).toEqual([{ type: 'failed', reason: 'challenge_expired' }])
  expect((await answer(mine, club.card())).body.error).toBe('challenge_expired')
  expect(
    (
      await anonymous.call('POST', '/auth/verify-presentation', {
        loginChallenge: 'x.y.z',
        presentation: 'x~',
      })
    ).status,
  ).toBe(400)
})

test("only the door's origins may ask from a browser", async () => {
  const { ask, anonymous, login } = await site()
  const preflight = (origin) => anonymous.call('OPTIONS', '/auth/sessions/challenges', undefined, { origin })
  const allowed = ({ status, headers }) => [status, headers.get('access-control-allow-origin')]
  expect([allowed(await preflight(SITE)), allowed(await ask({ origin: SITE }))]).toEqual([
    [204, SITE],
    [200, SITE],
  ])
  for (const origin of ['https://shop.example.evil.test', 'http://shop.example', 'null']) {
    expect([allowed(await preflight(origin)), allowed(await ask({ origin }))]).toEqual(
      Array(2).fill([403, null]),
    )
    await expect(hear((await login()).socketUrl, { origin })).rejects.toThrow('403')
  }
})

test('a key is shown once, stored hashed, and can be rotated', async () => {
  const { ask, api, path, lock, parts } = await site()
  const next = await api.post(`${path}/keys`)
  const { items } = await api.get(`${path}/keys`)
  const kept = JSON.stringify([items, await api.get(path), parts.journal.read(parts.journal.origin, 0, 100)])
  for (const { apiKey } of [lock, next]) expect(kept).not.toContain(apiKey.split('.').at(-1))
  await api.delete(`${path}/keys/${items[1].id}`)
  const statusWith = async (key) => (await ask({ 'x-api-key': key })).status
  expect(await Promise.all([lock.apiKey, `${next.apiKey}x`, '', next.apiKey].map(statusWith))).toEqual([
    401, 401, 401, 200,
  ])
})

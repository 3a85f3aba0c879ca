import { hash } from 'node:crypto'
import { DcqlQuery } from 'dcql'
import { decodeProtectedHeader } from 'jose'
import { expect, test } from 'vitest'
import { issueSdJwtVc } from '../../../server/credentials/sd-jwt/issue.ts'
import { newEvent } from '../../support/api.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import * as wallet from '../../support/plain-wallet.ts'

const {
  answer,
  bind,
  encodeJson,
  encryptAnswer,
  fetchRequest,
  newHolder,
  postAnswer,
  present,
  receive,
  seconds,
} = wallet

async function guestAtTheDoor() {
  const kiosk = await startKiosk()
  const pass = await kiosk.event.issue()
  return { ...kiosk, pass, held: await receive(pass.offerUri), challenge: await kiosk.event.challenge() }
}

function withPart(held, index, change) {
  const parts = held.credential.split('~')
  return { ...held, credential: parts.with(index, change(parts[index])).join('~') }
}

const withJwtPart = (held, index, text) =>
  withPart(held, 0, (jwt) => jwt.split('.').with(index, text).join('.'))
const headerOf = (held) => decodeProtectedHeader(held.credential.split('~')[0])

async function signedByTheVenue({ parts, held }, change, signerChange = {}) {
  const { _sd, _sd_alg, iss, vct, iat, ...claims } = { ...held.claims, name: 'Ada', ...change }
  const signer = { ...(await parts.signers.current('main', 'credentials')), issuer: iss, ...signerChange }
  const unsigned = { format: 'dc+sd-jwt', kind: { vct }, claims, iat, disclosureFrame: { _sd: ['name'] } }
  return { ...held, credential: await issueSdJwtVc(signer, unsigned) }
}

test('each fetch of a QR code gets its own nonce and key, and asks only for what the screen shows', async () => {
  const { challenge, anonymous, url } = await guestAtTheDoor()
  const link = new URL(challenge.uri)
  expect(link.origin + link.pathname).toBe(`${url}/wallet/verify/authorize`)
  const { typ, x5c } = decodeProtectedHeader(await anonymous.get(link.searchParams.get('request_uri')))
  expect(typ).toBe('oauth-authz-req+jwt')
  expect(link.searchParams.get('client_id')).toBe(
    `x509_hash:${hash('sha256', Buffer.from(x5c[0], 'base64'), 'base64url')}`,
  )

  const [one, two] = [await fetchRequest(challenge), await fetchRequest(challenge)]
  expect(one.nonce).not.toBe(two.nonce)
  expect(one.client_metadata.jwks.keys[0].x).not.toBe(two.client_metadata.jwks.keys[0].x)
  DcqlQuery.validate(DcqlQuery.parse(one.dcql_query))
  expect(one.dcql_query.credentials.flatMap(({ claims }) => claims.map(({ path }) => path))).toEqual([
    ['name'],
    ['tier'],
  ])
})

test('several guests answer one QR code, also after it has rotated', async () => {
  const { event, held, challenge, advance } = await guestAtTheDoor()
  const friend = await receive((await event.issue()).offerUri)
  advance(60_000)
  await event.challenge()
  const answers = await Promise.all([present(held, challenge), present(friend, challenge)])
  expect(answers.map(({ status, body }) => [status, body])).toEqual(Array(2).fill([200, {}]))
})

const FORGERIES = {
  'a changed payload': ({ held }) => withJwtPart(held, 1, encodeJson({ ...held.claims, sub: 'other' })),
  'alg none': ({ held }) =>
    withJwtPart(withJwtPart(held, 0, encodeJson({ ...headerOf(held), alg: 'none' })), 2, ''),
  "the venue's certificate with another key": async ({ held }) => {
    const forged = await (await newHolder()).sign(headerOf(held), held.claims)
    return withPart(held, 0, () => forged)
  },
  'a changed disclosure': ({ held }) => withPart(held, 1, () => encodeJson(['salt', 'name', 'Mallory'])),
  'a repeated disclosure': ({ held }) => withPart(held, 1, (text) => `${text}~${text}`),
  'an empty disclosure': ({ held }) => withPart(held, 1, (text) => `${text}~`),
}
const STRANGERS = {
  "another venue's pass": async () => (await guestAtTheDoor()).held,
  'no certificate': (door) => signedByTheVenue(door, {}, { x5c: undefined }),
  'an iss that the certificate does not name': (door) =>
    signedByTheVenue(door, { iss: 'https://other.example' }),
}

test.each([
  ...Object.entries(FORGERIES).map(([name, make]) => [name, 'bad_signature', make]),
  ...Object.entries(STRANGERS).map(([name, make]) => [name, 'untrusted_issuer', make]),
])('%s is %s, and the queue does not see it', async (_name, reason, make) => {
  const door = await guestAtTheDoor()
  const live = await listenTo(door, `/v1/locks/${door.event.lockId}/live`)
  expect(await present(await make(door), door.challenge)).toMatchObject({
    status: 400,
    body: { error: reason },
  })
  await present(door.held, door.challenge)
  expect(await door.event.verdicts()).toMatchObject([{ reason: 'ok' }, { reason, quiet: true }])
  await expect.poll(live.verdicts).toMatchObject([{ reason: 'ok' }])
})

test('a key binding must be right in every part', async () => {
  const { held, challenge, event, url } = await guestAtTheDoor()
  const thief = { ...held, holder: await newHolder() }
  const earlier = await bind(held, await fetchRequest(challenge))
  const wrong = [
    () => held.credential,
    () => earlier,
    (request) => bind(thief, request),
    (request) => bind(thief, request, { header: { jwk: thief.holder.jwk } }),
    (request) => bind(held, request, { header: { typ: 'JWT' } }),
    (request) => bind(held, request, { payload: { aud: url } }),
    (request) => bind(held, request, { payload: { nonce: undefined } }),
    (request) => bind(held, request, { payload: { iat: seconds() - 400 } }),
    (request) => bind(held, request, { payload: { iat: seconds() + 400 } }),
    async (request) => (await bind(held, request)).split('~').toSpliced(2, 1).join('~'),
    async (request) => {
      const payload = (await bind(held, request)).split('~').at(-1).split('.')[1]
      return `${held.credential}${encodeJson({ alg: 'none', typ: 'kb+jwt' })}.${payload}.`
    },
  ]
  for (const make of wrong) {
    const request = await fetchRequest(challenge)
    expect((await answer(request, await make(request))).body.error, `${make}`).toBe('bad_holder_proof')
  }
  await present(held, challenge, { payload: { iat: seconds() - 120 } })
  expect(await event.verdicts(1)).toMatchObject([{ reason: 'ok' }])
})

test.each([
  ['expired', { exp: seconds() - 1 }],
  ['not_yet_valid', { nbf: seconds() + 3600 }],
  ['query_not_met', { vct: 'urn:example:library-card' }],
  ['query_not_met', { name: undefined }],
])('a genuine credential can be %s', async (reason, change) => {
  const door = await guestAtTheDoor()
  const held = await signedByTheVenue(door, change)
  const shown = 'name' in change ? { ...held, credential: `${held.credential.split('~')[0]}~` } : held
  await present(shown, door.challenge)
  expect(await door.event.verdicts()).toMatchObject([{ decision: 'deny', reason }])
})

test("another event's pass and a suspended one are told why", async () => {
  const { api, held, pass, challenge, setStatus } = await guestAtTheDoor()
  expect((await present(held, await (await newEvent(api)).challenge())).body.error).toBe('wrong_event')
  await setStatus(pass, 'suspended')
  expect((await present(held, challenge)).body.error).toBe('suspended')
})

test('an answer counts once, also when its copies race', async () => {
  const { held, challenge, event } = await guestAtTheDoor()
  const request = await fetchRequest(challenge)
  // One string, as older wallets send it.
  const response = await encryptAnswer(request, { vp_token: { pass: await bind(held, request) } })
  const answers = await Promise.all([1, 2, 3, 4].map(() => postAnswer(request, { response })))
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 400, 400, 400])
  expect(await event.verdicts()).toHaveLength(1)
})

test('a QR code past its lifetime can be neither fetched nor answered', async () => {
  const { held, challenge, event, advance, anonymous } = await guestAtTheDoor()
  const request = await fetchRequest(challenge)
  advance(120_000)
  const late = await anonymous.call('GET', new URL(challenge.uri).searchParams.get('request_uri'))
  expect(late).toMatchObject({ status: 400, body: { error: 'challenge_expired' } })
  await answer(request, await bind(held, request))
  expect(await event.verdicts()).toMatchObject([{ decision: 'deny', reason: 'challenge_expired' }])
})

test('junk gets a 400 and no verdict, and spoils no request', async () => {
  const { held, challenge, event, logged } = await guestAtTheDoor()
  const request = await fetchRequest(challenge)
  const presentation = await bind(held, request)
  const encrypted = async (content) => ({ response: await encryptAnswer(request, content) })
  const junk = [
    {},
    { response: 'junk' },
    { response: `${encodeJson({ alg: 'ECDH-ES', enc: 'A128GCM', kid: request.state })}..a.b.c` },
    { state: request.state, vp_token: JSON.stringify({ pass: [presentation] }) },
    await encrypted({}),
    await encrypted({ vp_token: { pass: ['junk~'] } }),
    await encrypted({ vp_token: { pass: [presentation, presentation] } }),
    await encrypted({ vp_token: { pass: [presentation] }, state: 'other' }),
  ]
  for (const form of junk)
    expect(await postAnswer(request, form)).toMatchObject({ status: 400, body: { error: 'invalid_request' } })
  expect(await event.verdicts()).toEqual([])
  expect(logged).toEqual([])
  expect((await answer(request, presentation)).status).toBe(200)
})

test('a guest who declines gets a 200, and the request ends', async () => {
  const { held, challenge, event } = await guestAtTheDoor()
  const request = await fetchRequest(challenge)
  expect(await postAnswer(request, { error: 'access_denied', state: request.state })).toMatchObject({
    status: 200,
    body: {},
  })
  expect((await answer(request, await bind(held, request))).status).toBe(400)
  expect(await event.verdicts()).toEqual([])
})

test('a run of forgeries stops reaching the disk, and a good guest behind it gets in', async () => {
  const door = await guestAtTheDoor()
  const forged = FORGERIES['a changed payload'](door)
  for (let count = 0; count < 130; count++) await present(forged, door.challenge)
  expect((await door.event.verdicts(1000)).length).toBeLessThan(115)
  expect((await present(door.held, door.challenge)).status).toBe(200)
})

test('a pass outlives a restart at another address', async () => {
  const { held, event, data, stop } = await guestAtTheDoor()
  await stop()
  const moved = await startKiosk({ data, host: '127.0.0.2' })
  expect((await present(held, await moved.api.post(`/v1/locks/${event.lockId}/challenges`))).status).toBe(200)
})

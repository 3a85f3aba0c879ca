import { expect, test } from 'vitest'
import { DAY, HOUR } from '../../../../shared/base/clock.ts'
import { publishedStatus } from '../../../support/configured.ts'
import { GRANT, newHolder, readOffer } from '../../../support/plain-wallet.ts'
import { claimsIn, REDIRECT, refused, startIssuer } from './oauth-wallet.ts'

const ENDED = refused('invalid_grant')

/** A wallet with a DPoP key, which has spent a code. */
async function holding(kiosk, fields, id = 'card') {
  const ask = async (form, key = own) => {
    const first = await kiosk.token(form, await key.forToken())
    if (first.body.error !== 'use_dpop_nonce') return first
    return kiosk.token(form, await key.forToken({ nonce: first.headers.get('dpop-nonce') }))
  }
  const own = await kiosk.dpopKey()
  const { body: first } = await ask(fields)
  return {
    first,
    ask,
    refresh: ({ refresh_token }, more = {}, key = own) =>
      ask({ grant_type: 'refresh_token', refresh_token, ...more }, key),
    async collect({ access_token }, holder?) {
      const nonce = (await kiosk.push({}, await own.at('/authorize/par'))).headers.get('dpop-nonce')
      return kiosk.credential(access_token, {
        id,
        holder,
        headers: await own.forCredential(access_token, { nonce }),
      })
    },
  }
}

async function withCard(kiosk, more = {}) {
  const offer = await kiosk.offer({ flow: 'pre_authorized_code' })
  const wallet = await holding(kiosk, { ...offer.preAuthorized, ...more })
  return {
    ...wallet,
    session: (await offer.session()).id,
    card: claimsIn(await wallet.collect(wallet.first)),
  }
}

function walletForPass(kiosk, { offerUri }) {
  const fields = { grant_type: GRANT, 'pre-authorized_code': readOffer(offerUri).code }
  return holding(kiosk, fields, `pass-${kiosk.event.id}`)
}

test('a refresh token needs a DPoP key, and works only with that key', async () => {
  const kiosk = await startIssuer()
  const bearer = await kiosk.token((await kiosk.offer({ flow: 'pre_authorized_code' })).preAuthorized)
  expect(bearer.body).toEqual({ access_token: expect.any(String), token_type: 'Bearer', expires_in: 600 })

  const { first, refresh } = await withCard(kiosk)
  const bare = await kiosk.token({ grant_type: 'refresh_token', refresh_token: first.refresh_token })
  expect(bare).toMatchObject(refused('invalid_dpop_proof'))
  expect(await refresh(first, {}, await kiosk.dpopKey())).toMatchObject(ENDED)
  expect(await refresh({ refresh_token: first.access_token })).toMatchObject(ENDED)
  expect(await refresh({})).toMatchObject(refused('invalid_request'))
  expect(await refresh(first)).toMatchObject({ status: 200, body: { token_type: 'DPoP' } })
})

test('it stays with the client that showed a secret', async () => {
  const client_secret = 'a secret of some length'
  const walletClients = [{ clientId: 'wallet', clientSecret: client_secret, redirectUris: [REDIRECT] }]
  const { first, refresh } = await withCard(await startIssuer({ walletClients }), { client_secret })
  expect(await refresh(first, { client_id: 'another' })).toMatchObject(ENDED)
  expect((await refresh(first, { client_secret })).status).toBe(200)
})

test('it is rotated, and a lost answer can be asked for again until the next one is used', async () => {
  const { first, refresh, collect } = await withCard(await startIssuer())
  const [lost, second] = [(await refresh(first)).body, (await refresh(first)).body]
  expect(second.refresh_token).toBe(lost.refresh_token)
  expect(second.refresh_token).not.toBe(first.refresh_token)
  expect((await collect(first)).status).toBe(401)
  expect((await collect(second)).status).toBe(200)
  // Asking again is no new round, so it gets no further batch.
  expect((await collect((await refresh(first)).body)).status).toBe(401)
  expect((await refresh(second)).status).toBe(200)
  expect(await refresh(first)).toMatchObject(ENDED)
})

test('new copies end with the first, and one revocation ends them all and the token', async () => {
  const kiosk = await startIssuer()
  await kiosk.configure('card', { lifeTime: 86_400, statusManagement: true })
  const { first, refresh, collect, card, session } = await withCard(kiosk)
  kiosk.advance(10 * 60_000)
  const { body: second } = await refresh(first)
  const copy = claimsIn(await collect(second))
  expect(copy.exp).toBe(card.exp)
  expect(copy.status).not.toEqual(card.status)
  await kiosk.api.post(`/session/${session}/revoke`)
  expect([await publishedStatus(card), await publishedStatus(copy)]).toEqual([1, 1])
  for (const token of [first, second]) expect(await refresh(token)).toMatchObject(ENDED)
})

test("it ends with the session, with the card's life, and with an offer that was never collected", async () => {
  const kiosk = await startIssuer()
  const [removed, lasting] = [await withCard(kiosk), await withCard(kiosk)]
  await kiosk.api.call('DELETE', `/session/${removed.session}`)
  expect(await removed.refresh(removed.first)).toMatchObject(ENDED)
  await kiosk.configure('card', { lifeTime: 3600 })
  const expired = await withCard(kiosk)
  const idle = await holding(kiosk, (await kiosk.offer({ flow: 'pre_authorized_code' })).preAuthorized)
  kiosk.advance(DAY + HOUR)
  for (const { refresh, first } of [expired, idle]) expect(await refresh(first)).toMatchObject(ENDED)
  expect((await lasting.refresh(lasting.first)).status).toBe(200)
})

test('it ends after 7 idle days, 90 days or 100 uses', async () => {
  const kiosk = await startIssuer()
  const wallets = [await withCard(kiosk), await withCard(kiosk)]
  const usesOf = async ({ first, refresh }, pause) => {
    let [uses, token] = [0, first]
    for (; uses < 200; uses++) {
      kiosk.advance(pause)
      const { status, body } = await refresh(token)
      if (status !== 200) break
      token = body
    }
    return uses
  }
  expect(await usesOf(wallets[0], 0)).toBe(100)
  expect(await usesOf(wallets[1], 6.5 * DAY)).toBe(13)
  const late = await startIssuer()
  const { first, refresh } = await withCard(late)
  late.advance(7 * DAY)
  expect(await refresh(first)).toMatchObject(ENDED)
})

test('a replayed authorization code ends the refresh token', async () => {
  const kiosk = await startIssuer()
  const code = await kiosk.codeFor({ issuer_state: (await kiosk.offer()).issuer_state })
  const { first, refresh, collect, ask } = await holding(kiosk, { code })
  await collect(first)
  const { body: second } = await refresh(first)
  expect(await ask({ code })).toMatchObject(ENDED)
  expect(await refresh(second)).toMatchObject(ENDED)
})

test('a refreshed token gets a pass only for the key that has it', async () => {
  const kiosk = await startIssuer()
  const [pass, holder] = [await kiosk.event.issue(), await newHolder()]
  const { first, refresh, collect } = await walletForPass(kiosk, pass)
  await collect(first, holder)
  const { body } = await refresh(first)
  expect(await collect(body)).toMatchObject(refused('invalid_token', 401))
  expect(claimsIn(await collect(body, holder))).toMatchObject({ sub: pass.id })
})

test("a wallet that takes over a pending offer ends the first wallet's token", async () => {
  const kiosk = await startIssuer()
  const pass = await kiosk.event.issue()
  const slow = await walletForPass(kiosk, pass)
  const { token } = readOffer((await kiosk.api.get(`/v1/passes/${pass.id}`)).offerUri)
  expect((await token()).status).toBe(200)
  expect(await slow.refresh(slow.first)).toMatchObject(ENDED)
})

test.each([
  ['revocation', 'POST', 'status', { status: 'revoked' }],
  ['reissue', 'POST', 'reissue'],
  ['erasure', 'DELETE', 'personal-data'],
])("a pass's %s ends it", async (_name, method, path, body?) => {
  const kiosk = await startIssuer()
  const pass = await kiosk.event.issue()
  const { first, refresh, collect } = await walletForPass(kiosk, pass)
  await collect(first)
  const { body: second } = await refresh(first)
  expect((await kiosk.api.call(method, `/v1/passes/${pass.id}/${path}`, body)).status).toBeLessThan(300)
  expect(second.refresh_token).toBeTruthy()
  for (const token of [first, second]) expect(await refresh(token)).toMatchObject(ENDED)
})

import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { MEMBER_QUERY, startSite } from '../../../support/other-issuer.ts'
import { newHolder, seconds } from '../../../support/plain-wallet.ts'
import { newTenant } from '../../../support/tenants.ts'
import { webhookReceiver } from '../../../support/webhook-receiver.ts'
import { claimsIn, details, refused, startIssuer, walletAt } from './oauth-wallet.ts'

const INVALID = refused('invalid_token', 401)
const NO_SCOPE = refused('insufficient_scope', 403)

async function issuerWithLogin() {
  const site = await startSite()
  const iss = `${site.url}/realm`
  const keys = []
  site.pages['/realm/.well-known/openid-configuration'] = { issuer: iss, jwks_uri: `${site.url}/keys` }
  site.pages['/keys'] = { keys }
  async function publishKey(alg?) {
    const key = { ...(await newHolder(alg)), kid: randomUUID() }
    keys.push({ ...key.jwk, kid: key.kid })
    return key
  }
  const first = await publishKey()
  const kiosk = await startIssuer({ authServers: [iss] })
  const mint = (claims = {}, { sign, kid } = first, typ = 'at+jwt') =>
    sign(
      { typ, kid },
      {
        iss,
        sub: 'ada',
        aud: kiosk.issuer,
        exp: seconds(kiosk.clock()) + 3600,
        jti: randomUUID(),
        scope: 'openid card-scope',
        ...claims,
      },
    )
  const sessions = () => kiosk.parts.exchanges.list('main', { limit: 10, offset: 0 })
  return { ...kiosk, site, iss, first, publishKey, mint, sessions }
}

test('a token opens one session and issues once, also in a race and once that session is deleted', async () => {
  const { mint, credential, configure, sessions, iss, api } = await issuerWithLogin()
  const hook = await webhookReceiver(({ body }) => ({ json: { card: { who: body.identity } } }))
  await configure('card', { claimsWebhook: hook.url })
  const token = await mint()
  const raced = await Promise.all([credential(token), credential(token), credential(token)])
  expect(raced.map(({ status }) => status).sort()).toEqual([200, 401, 401])
  expect(claimsIn(raced.find(({ status }) => status === 200)).who).toEqual({ iss, sub: 'ada' })
  expect(sessions()).toMatchObject([{ status: 'completed', identity: { iss, sub: 'ada' } }])
  await api.delete(`/session/${sessions()[0].id}`)
  expect(await credential(token)).toMatchObject(INVALID)
  expect(sessions()).toEqual([])
})

test('a token is checked for issuer, audience, end, type, signature and scope', async () => {
  const kiosk = await issuerWithLogin()
  const { mint, first, credential, configure, sessions, site, issuer, api } = kiosk
  const bad = {
    issuer: await mint({ iss: site.url }),
    audience: await mint({ aud: `${issuer}2` }),
    expired: await mint({ exp: seconds() - 60 }),
    endless: await mint({ exp: undefined }),
    nobody: await mint({ sub: undefined }),
    idToken: await mint({}, first, 'JWT'),
    forged: await mint({}, { ...(await newHolder()), kid: first.kid }),
    otherBinding: await mint({ cnf: { 'x5t#S256': 'x' } }),
    unknownOffer: await mint({ issuer_state: 'none' }),
  }
  for (const [name, token] of Object.entries(bad))
    expect(await credential(token), name).toMatchObject(INVALID)
  const other = walletAt(kiosk, (await newTenant(kiosk)).id)
  expect(await other.credential(await mint({ aud: other.issuer }))).toMatchObject(INVALID)

  await api.post('/presentation-management', { id: 'member', dcql_query: MEMBER_QUERY })
  await configure('guarded', { presentation_during_issuance: { type: 'member' } })
  await configure('blank', { claims: undefined })
  for (const id of ['guarded', 'blank', 'unknown'])
    expect(await credential(await mint({ scope: `${id}-scope` }), { id }), id).toMatchObject(NO_SCOPE)
  expect(sessions()).toEqual([])

  const detailed = await mint({ scope: undefined, authorization_details: JSON.parse(details('badge')) })
  expect(await credential(detailed)).toMatchObject({ status: 400 })
  expect(await credential(detailed, { id: 'badge' })).toMatchObject({ status: 200 })
})

test("issuer_state takes that offer for one person, and the kiosk's own server leaves it alone", async () => {
  const { mint, offer, push, credential, iss } = await issuerWithLogin()
  const { issuer_state, session } = await offer({ authorization_server: iss, values: { card: { seat: 7 } } })
  expect(await push({ issuer_state })).toMatchObject(refused('access_denied'))
  expect(await credential(await mint({ issuer_state, scope: 'badge-scope' }))).toMatchObject(NO_SCOPE)
  const holder = await newHolder()
  expect(claimsIn(await credential(await mint({ issuer_state }), { holder })).seat).toBe(7)
  expect(await session()).toMatchObject({ status: 'completed', identity: { sub: 'ada' } })
  expect(await credential(await mint({ issuer_state, sub: 'bob' }), { holder })).toMatchObject(INVALID)
  expect(await credential(await mint({ issuer_state }))).toMatchObject(INVALID)
})

test('a bound token needs its DPoP key, and dPopRequired refuses an unbound one', async () => {
  const { mint, credential, dpopKey, setIssuance } = await issuerWithLogin()
  await setIssuance({ dPopRequired: true })
  const [key, thief] = [await dpopKey(), await dpopKey()]
  const token = await mint({ cnf: { jkt: key.jkt } })
  expect(await credential(await mint())).toMatchObject(INVALID)
  expect(await credential(token)).toMatchObject(INVALID)
  expect(await credential(token, { headers: await thief.forCredential(token) })).toMatchObject(INVALID)
  expect(await credential(token, { headers: await key.forCredential(token) })).toMatchObject({ status: 200 })
})

test('keys are kept, fetched again for a new one, and their absence is told as such', async () => {
  const { mint, publishKey, credential, site, advance } = await issuerWithLogin()
  const fetches = () => site.requests.filter(({ url }) => url === '/keys').length
  const rsa = await publishKey('RS256')
  for (const token of [await mint(), await mint({}, rsa)]) expect((await credential(token)).status).toBe(200)
  expect(fetches()).toBe(1)
  const next = await publishKey()
  advance(11_000)
  expect((await credential(await mint({}, next))).status).toBe(200)

  const { '/keys': published } = site.pages
  delete site.pages['/keys']
  advance(11_000)
  expect(await credential(await mint({}, { ...next, kid: 'unknown' }))).toMatchObject(INVALID)
  expect((await credential(await mint())).status).toBe(200)
  advance(3_600_000)
  expect(await credential(await mint())).toMatchObject(refused('temporarily_unavailable', 503))
  site.pages['/keys'] = published
  advance(11_000)
  expect((await credential(await mint())).status).toBe(200)
})

test("a refreshed token collects its holder's deferred credential", async () => {
  const { mint, credential, configure, anonymous, advance } = await issuerWithLogin()
  const hook = await webhookReceiver({ json: { deferred: true, interval: 1 } })
  await configure('card', { claimsWebhook: hook.url })
  const { transaction_id } = (await credential(await mint())).body
  hook.answerWith({ json: { card: { ready: true } } })
  advance(7_200_000)
  const poll = (token) =>
    anonymous.call(
      'POST',
      '/main/vci/deferred_credential',
      { transaction_id },
      { authorization: `Bearer ${token}` },
    )
  expect(await poll(await mint({ sub: 'bob' }))).toMatchObject(refused('invalid_transaction_id'))
  expect(claimsIn(await poll(await mint())).ready).toBe(true)
})

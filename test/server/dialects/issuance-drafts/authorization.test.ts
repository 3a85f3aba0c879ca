import { hash, randomBytes, randomUUID } from 'node:crypto'
import { decodeJwt } from 'jose'
import { beforeAll, describe, expect, test } from 'vitest'
import { apiOf } from '../../../support/api.ts'
import { configure } from '../../../support/configured.ts'
import { askFor, receiveInDraft } from '../../../support/draft-wallet.ts'
import { newKey, signWith, startSite } from '../../../support/other-issuer.ts'
import { newHolder, postAnswer, seconds } from '../../../support/plain-wallet.ts'
import { CREW_QUERY, didHolder, jwtPresentation } from '../../../support/w3c-wallet.ts'
import { webhookReceiver } from '../../../support/webhook-receiver.ts'
import { DRAFTS, FRESH_NONCE, refused, sharedKiosk } from './kiosk.ts'

const kiosk = sharedKiosk()
const digest = (text) => hash('sha256', text, 'base64url')
const queryOf = (address) => Object.fromEntries(new URL(address).searchParams)
const BACK = 'wallet://back'
const client_metadata = JSON.stringify({ authorization_endpoint: 'openid-vc://authorize' })

beforeAll(async () => {
  await kiosk.api.post('/presentation-management', { id: 'is-crew', dcql_query: CREW_QUERY })
  await configure(kiosk, 'guarded', { presentation_during_issuance: { type: 'is-crew' } })
})

async function codeFlow(draft, id = 'member', more = {}) {
  const wallet = await kiosk.offered(draft, id, { flow: 'authorization_code', ...more })
  const code_verifier = randomBytes(32).toString('base64url')
  const client = { client_id: 'wallet', redirect_uri: BACK }
  const usual = {
    ...client,
    response_type: 'code',
    state: 'mine',
    issuer_state: wallet.offer.grants.authorization_code.issuer_state,
    code_challenge: digest(code_verifier),
    code_challenge_method: 'S256',
  }
  async function browse(query) {
    const url = `${wallet.server.authorization_endpoint}?${new URLSearchParams(query)}`
    return (await fetch(url, { redirect: 'manual' })).headers.get('location')
  }
  const push = (fields) =>
    wallet.post(
      wallet.server.pushed_authorization_request_endpoint,
      new URLSearchParams({ ...usual, ...fields }),
      null,
    )
  return {
    ...wallet,
    code_verifier,
    authorize: (fields = {}) => browse({ ...usual, ...fields }),
    pushed: async (fields = {}) =>
      browse({ client_id: 'wallet', request_uri: (await push(fields)).body.request_uri }),
    trade: (back, fields = {}) =>
      wallet.token({
        grant_type: 'authorization_code',
        code: queryOf(back).code,
        code_verifier,
        ...client,
        ...fields,
      }),
  }
}

async function presentCrew(address, held) {
  const { request_uri } = queryOf(address)
  const request = decodeJwt(await apiOf(request_uri).get(request_uri))
  const { id, input_descriptors } = request.presentation_definition
  const path_nested = { format: 'jwt_vc_json', path: '$.vp.verifiableCredential[0]' }
  const descriptor_map = [{ id: input_descriptors[0].id, format: 'jwt_vp_json', path: '$', path_nested }]
  return postAnswer(request, {
    state: request.state,
    vp_token: await jwtPresentation(held, request),
    presentation_submission: JSON.stringify({ id: 'mine', definition_id: id, descriptor_map }),
  })
}

describe.each(DRAFTS)('%s', (draft) => {
  test('a pushed request names its credential by format and type', async () => {
    const wallet = await codeFlow(draft, ['crew', 'member'])
    const authorization_details = JSON.stringify([
      { type: 'openid_credential', ...askFor(wallet.entries[0]) },
    ])
    const back = await wallet.pushed({ authorization_details })
    expect(queryOf(back)).toMatchObject({ state: 'mine', iss: wallet.issuer })
    const { body } = await wallet.trade(back)
    expect(body).toMatchObject({ state: 'mine', ...FRESH_NONCE })
    expect(body.authorization_details?.[0].credential_identifiers).toEqual(
      draft === 'draft13' ? ['crew'] : undefined,
    )
    expect(await wallet.request(askFor(wallet.entries[1]))).toMatchObject(
      refused('unsupported_credential_type'),
    )
    expect((await wallet.request()).status).toBe(200)
  })

  test('a plain request has its errors sent back, and a plain challenge is checked', async () => {
    const wallet = await codeFlow(draft)
    const other = JSON.stringify([{ type: 'openid_credential', format: 'jwt_vc_json', types: ['CrewCard'] }])
    const errors = {
      unsupported_response_type: { response_type: 'token' },
      invalid_scope: { scope: 'other' },
      invalid_request: { code_challenge: '' },
      invalid_authorization_details: { authorization_details: other },
    }
    for (const [error, fields] of Object.entries(errors))
      expect(queryOf(await wallet.authorize(fields))).toMatchObject({ error, state: 'mine' })
    expect(await wallet.authorize({ redirect_uri: 'javascript:0' })).toBeNull()

    const plain = { code_challenge: wallet.code_verifier, code_challenge_method: 'plain' }
    const back = await wallet.authorize({ scope: 'openid member', ...plain })
    expect(await wallet.trade(back, { code_verifier: 'x'.repeat(43) })).toMatchObject(
      refused('invalid_grant'),
    )
    expect((await wallet.trade(back)).status).toBe(200)
  })

  test('DPoP and an attestation are demanded as in 1.0, also while a credential is deferred', async () => {
    const [provider, attested, key] = [newKey(), newKey(), await newHolder()]
    const walletProviders = [{ jwks: { keys: [provider.jwk] } }]
    await kiosk.useSettings({ dPopRequired: true, walletAttestationRequired: true, walletProviders })
    const hook = await webhookReceiver({ json: { deferred: true } })
    const wallet = await kiosk.offered(draft, 'member', { claimsWebhook: hook.url })
    const fresh = () => ({ iat: seconds(), jti: randomUUID() })
    const attestation = (aud = wallet.issuer) => ({
      'oauth-client-attestation': signWith(
        provider,
        { typ: 'oauth-client-attestation+jwt' },
        { sub: 'wallet', exp: seconds() + 600, cnf: { jwk: attested.jwk } },
      ),
      'oauth-client-attestation-pop': signWith(
        attested,
        { typ: 'oauth-client-attestation-pop+jwt' },
        { aud, ...fresh() },
      ),
    })
    expect(await wallet.token()).toMatchObject(refused('invalid_client', 401))
    expect(await wallet.token({}, attestation('https://other.example'))).toMatchObject(
      refused('invalid_client', 401),
    )
    const unbound = await wallet.token({}, attestation())
    expect(unbound).toMatchObject(refused('invalid_dpop_proof'))

    const nonce = unbound.headers.get('dpop-nonce')
    const dpop = (htu, more = {}) =>
      key.sign({ typ: 'dpop+jwt', jwk: key.jwk }, { htm: 'POST', htu, nonce, ...fresh(), ...more })
    const bound = async (url, body, token) =>
      wallet.post(url, body, null, {
        authorization: `DPoP ${token}`,
        dpop: await dpop(url, { ath: digest(token) }),
      })
    await wallet.token({}, { ...attestation(), dpop: await dpop(wallet.server.token_endpoint) })
    expect(await wallet.request()).toMatchObject(refused('invalid_token', 401))
    const asked = { ...askFor(wallet.entries[0]), proof: await wallet.proof() }
    const { body } = await bound(wallet.metadata.credential_endpoint, asked, wallet.held.token)

    hook.answerWith({ json: { member: {} } })
    const poll = [
      wallet.metadata.deferred_credential_endpoint,
      body,
      body.acceptance_token ?? wallet.held.token,
    ]
    expect(await wallet.post(...poll)).toMatchObject(refused('invalid_token', 401))
    expect((await bound(...poll)).body.credential).toMatch(/^ey/)
  })

  test('a dynamic request sends the browser to the wallet, and gives the code only for a presentation', async () => {
    const held = await receiveInDraft((await kiosk.offered(draft, 'crew')).uri, await didHolder())
    const wallet = await codeFlow(draft, 'guarded')
    expect(queryOf(await wallet.authorize())).toMatchObject({ error: 'access_denied' })
    const stolen = await presentCrew(await wallet.authorize({ client_metadata }), {
      ...held,
      holder: await didHolder(),
    })
    expect(stolen.body).not.toHaveProperty('redirect_uri')
    expect(stolen.status).toBe(400)

    const address = await wallet.pushed({ client_metadata })
    expect(address).toMatch(/^openid-vc:\/\/authorize\?/)
    const { redirect_uri: back } = (await presentCrew(address, held)).body
    expect(back).toMatch(/^wallet:\/\/back\?code=.*&state=mine/)
    for (const wrong of [{ redirect_uri: 'wallet://other' }, { code_verifier: '' }])
      expect(await wallet.trade(back, wrong)).toMatchObject(refused('invalid_grant'))
    await wallet.trade(back)
    expect((await wallet.request()).status).toBe(200)
    expect((await kiosk.api.get(`/session/${wallet.session}`)).credentials).toMatchObject([{ id: 'crew' }])
  })
})

test("a wallet's endpoint is discovered from wallet_issuer", async () => {
  const site = await startSite()
  site.pages['/wallet/.well-known/openid-configuration'] = {
    authorization_endpoint: `${site.url}/open?app=1`,
  }
  const { authorize } = await codeFlow('draft13', 'guarded')
  const address = await authorize({ wallet_issuer: `${site.url}/wallet` })
  expect(address.startsWith(`${site.url}/open?app=1&`)).toBe(true)
  expect(queryOf(address)).toHaveProperty('request_uri')
  expect(queryOf(await authorize({ wallet_issuer: `${site.url}/none` })).error).toBe(
    'temporarily_unavailable',
  )
})

test('a dynamic request goes to no site but those that are registered', async () => {
  const { authorize } = await codeFlow('draft13', 'guarded')
  const redirect_uri = 'https://wallet.example/back'
  const onSite = JSON.stringify({ authorization_endpoint: 'https://wallet.example/authorize' })
  const script = JSON.stringify({ authorization_endpoint: 'javascript:0' })
  for (const fields of [
    { client_metadata, redirect_uri },
    ...[onSite, script, '{'].map((one) => ({ client_metadata: one })),
  ])
    expect(queryOf(await authorize(fields)).error).toBe('invalid_request')
  await kiosk.useSettings({ walletClients: [{ clientId: 'wallet', redirectUris: [redirect_uri] }] })
  expect(await authorize({ client_metadata: onSite, redirect_uri })).toMatch(
    /^https:\/\/wallet.example\/authorize\?/,
  )
})

test('a credential that is tied to an authorization server takes only its tokens', async () => {
  const [site, key] = [await startSite(), await newHolder()]
  const [tied, other] = ['tied', 'other'].map((name) => {
    const issuer = `${site.url}/${name}`
    site.pages[`/${name}/.well-known/openid-configuration`] = { issuer, jwks_uri: `${site.url}/keys` }
    return issuer
  })
  site.pages['/keys'] = { keys: [key.jwk] }
  await kiosk.useSettings({ authServers: [tied, other] })
  await configure(kiosk, 'diploma', { config: { format: 'vc+sd-jwt', authorization_server: tied } })
  const credentialConfigurationIds = ['diploma']
  for (const more of [{ authorization_server: other }, { dialect: 'draft11' }])
    expect(await kiosk.refusedOffer({ credentialConfigurationIds, ...more })).toMatch(
      /^authorization_server: /,
    )

  const wallet = await kiosk.offered('draft13', 'diploma')
  expect(wallet.offer.grants.authorization_code.authorization_server).toBe(tied)
  expect(wallet.metadata.authorization_servers).toContain(tied)
  const mint = (iss) =>
    key.sign(
      { typ: 'at+jwt' },
      { iss, sub: 'ada', aud: wallet.issuer, exp: seconds() + 600, scope: 'diploma' },
    )
  wallet.held.token = await mint(other)
  expect(await wallet.request()).toMatchObject(refused('insufficient_scope', 403))
  wallet.held.token = await mint(tied)
  expect(await wallet.request()).toMatchObject({ body: { error: 'invalid_proof', ...FRESH_NONCE } })
  expect((await wallet.request()).status).toBe(200)
})

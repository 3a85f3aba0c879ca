import { expect, test } from 'vitest'
import { GRANT } from '../../../support/plain-wallet.ts'
import { newTenant } from '../../../support/tenants.ts'
import { claimsIn, details, REDIRECT, refused, startIssuer, walletAt } from './oauth-wallet.ts'

test('a pushed request yields a code, a token and the credentials that its scope names', async () => {
  const { offer, push, browse, token, credential, issuer } = await startIssuer()
  const { issuer_state, session } = await offer({ credentialConfigurationIds: ['card', 'badge'] })
  const redirect_uri = 'my.wallet:/back?from=a%20b'
  const pushed = await push({
    issuer_state,
    redirect_uri,
    scope: 'card-scope x',
    state: '&é',
    resource: issuer,
  })
  expect(pushed).toMatchObject({ status: 201, body: { expires_in: 90 } })
  const { status, location, answer } = await browse({ client_id: 'wallet', ...pushed.body })
  expect([status, answer]).toEqual([302, { from: 'a b', code: expect.any(String), state: '&é', iss: issuer }])
  expect(location.startsWith(`${redirect_uri}&`)).toBe(true)
  expect(await session()).toMatchObject({ status: 'active' })

  const { body } = await token({ code: answer.code, redirect_uri })
  expect(body).toMatchObject({ token_type: 'Bearer', scope: 'card-scope' })
  expect(await credential(body.access_token, { id: 'badge' })).toMatchObject({ status: 400 })
  expect(claimsIn(await credential(body.access_token))).toMatchObject({ kind: 'card' })
  expect(await session()).toMatchObject({ status: 'completed', auth_queries: { client_id: 'wallet' } })
  expect(await push({ issuer_state })).toMatchObject(refused('invalid_request'))
})

test('authorization_details give credential identifiers, with either grant', async () => {
  const { offer, authorize, token, credential } = await startIssuer()
  const credentialConfigurationIds = ['card', 'badge']
  const authorization_details = details('badge')
  const { issuer_state } = await offer({ credentialConfigurationIds })
  const { code } = (await authorize({ issuer_state, authorization_details })).answer
  const { preAuthorized } = await offer({ credentialConfigurationIds, flow: 'pre_authorized_code' })
  for (const fields of [{ code }, { ...preAuthorized, authorization_details }]) {
    const { body } = await token(fields)
    expect(body.authorization_details).toEqual([
      { type: 'openid_credential', credential_configuration_id: 'badge', credential_identifiers: ['badge'] },
    ])
    const byIdentifier = { credential_configuration_id: undefined, credential_identifier: 'badge' }
    expect(claimsIn(await credential(body.access_token, { body: byIdentifier })).kind).toBe('badge')
  }
})

test('a bad request is refused by name, and leaves the offer usable', async () => {
  const { offer, push, authorize, codeFor, token, issuer, event } = await startIssuer()
  const { issuer_state } = await offer()
  for (const [error, fields] of [
    ['invalid_request', { code_challenge: undefined }],
    ['invalid_request', { code_challenge_method: 'plain' }],
    ['invalid_request', { code_challenge_method: undefined }],
    ['invalid_request', { response_type: undefined }],
    ['unsupported_response_type', { response_type: 'token' }],
    ['request_not_supported', { request: 'a.b.c' }],
    ['invalid_scope', { scope: 'badge-scope' }],
    ['invalid_target', { resource: `${issuer}-other` }],
    ['invalid_authorization_details', { authorization_details: details('badge') }],
    ['invalid_authorization_details', { authorization_details: '[{"type":"payment"}]' }],
    ['invalid_authorization_details', { authorization_details: '{' }],
  ]) {
    expect(await push({ issuer_state, ...fields }), JSON.stringify(fields)).toMatchObject(refused(error))
    const { answer } = await authorize({ issuer_state, state: 's', ...fields })
    expect(answer).toEqual({ error, error_description: expect.any(String), state: 's', iss: issuer })
  }
  expect(await push({ issuer_state, request_uri: 'urn:x' })).toMatchObject(refused('invalid_request'))
  expect(await push({ scope: 'card-scope' })).toMatchObject(refused('access_denied'))
  expect(await push({ scope: `pass-${event.id}` })).toMatchObject(refused('invalid_scope'))

  // Neither flow's secret serves in the other.
  const { preAuthorized } = await offer({ flow: 'pre_authorized_code', tx_code: '1234' })
  const crossed = await push({ issuer_state: preAuthorized['pre-authorized_code'] })
  expect(crossed).toMatchObject(refused('invalid_request'))
  const fields = { grant_type: GRANT, 'pre-authorized_code': issuer_state }
  expect(await token(fields)).toMatchObject(refused('invalid_grant'))
  expect(await token({ code: await codeFor({ issuer_state }) })).toMatchObject({ status: 200 })
})

test('a browser is shown a page, and sent nowhere, unless client and address are good', async () => {
  const walletClients = [{ clientId: 'known', redirectUris: [REDIRECT] }]
  const { offer, authorize, browse, push } = await startIssuer({ walletClients })
  const { issuer_state } = await offer()
  const badAddresses = [
    { client_id: 'known', redirect_uri: `${REDIRECT}/` },
    { client_id: 'known', redirect_uri: `${REDIRECT}?a=b` },
    ...[
      'javascript:alert(1)',
      ' JAVA\nscript:alert(1)',
      'data:text/html,x',
      '/back',
      `${REDIRECT}#`,
      undefined,
    ].map((redirect_uri) => ({ redirect_uri })),
  ]
  for (const fields of badAddresses)
    expect(await push({ issuer_state, ...fields })).toMatchObject(refused('invalid_request'))
  const others = [{ client_id: undefined }, { issuer_state: 'none' }, { state: 'x'.repeat(2001) }]
  for (const fields of [...badAddresses, ...others]) {
    const shown = await authorize({ issuer_state, ...fields })
    expect(shown).toMatchObject({
      status: 400,
      location: null,
      page: expect.stringContaining('<h1>This link'),
    })
  }
  expect((await browse({}, { 'accept-language': 'ja, de-CH;q=0.8' })).page).toContain('Dieser Link')
  const { location } = await authorize({ issuer_state, client_id: 'known', redirect_uri: undefined })
  expect(location).toContain(`${REDIRECT}?code=`)
})

test('a request_uri is good once, briefly, for its client and in its tenant', async () => {
  const kiosk = await startIssuer()
  const { offer, push, browse, advance } = kiosk
  const other = walletAt(kiosk, (await newTenant(kiosk)).id)
  const { issuer_state } = await offer()
  const pushed = async () => ({ client_id: 'wallet', ...(await push({ issuer_state })).body })
  const gone = { status: 400, page: expect.stringContaining('invalid_request_uri') }
  const [query, late] = [await pushed(), await pushed()]
  expect(await browse({ ...query, client_id: 'another' })).toMatchObject({ status: 400 })
  expect(await other.browse(query)).toMatchObject(gone)
  expect(await other.push({ issuer_state })).toMatchObject(refused('invalid_request'))
  expect((await browse({ ...query, redirect_uri: 'https://else.example' })).location).toContain(REDIRECT)
  expect(await browse(query)).toMatchObject(gone)
  advance(91_000)
  expect(await browse(late)).toMatchObject(gone)
})

test('a code needs its verifier, address, client and tenant, and soon expires', async () => {
  const kiosk = await startIssuer()
  const { offer, codeFor, token, advance } = kiosk
  const { issuer_state } = await offer()
  const late = await codeFor({ issuer_state })
  advance(61_000)
  const [code, second] = [await codeFor({ issuer_state }), await codeFor({ issuer_state })]
  for (const fields of [
    { code: late },
    { code_verifier: 'v'.repeat(43) },
    { code_verifier: undefined },
    { redirect_uri: `${REDIRECT}2` },
    { redirect_uri: undefined },
    { client_id: 'another' },
  ]) {
    expect(await token({ code, ...fields }), JSON.stringify(fields)).toMatchObject(refused('invalid_grant'))
  }
  const other = walletAt(kiosk, (await newTenant(kiosk)).id)
  expect((await other.token({ code })).body.error_description).toBe('The code is unknown, used or expired.')
  expect(await token({ code, client_id: undefined })).toMatchObject(refused('invalid_client', 401))
  expect(await token({})).toMatchObject(refused('invalid_request'))
  expect(await token({ code, grant_type: 'password' })).toMatchObject(refused('unsupported_grant_type'))

  const raced = await Promise.all([token({ code }), token({ code: second })])
  expect(raced.map(({ body }) => body.error).sort()).toEqual(['invalid_grant', undefined])
})

test('a replayed code revokes its token, and reopens the offer only if nothing was issued', async () => {
  const { offer, codeFor, token, credential, push } = await startIssuer()
  const { issuer_state } = await offer({ credentialConfigurationIds: ['card', 'badge'] })
  for (const takesOne of [false, true]) {
    const code = await codeFor({ issuer_state })
    const { access_token } = (await token({ code })).body
    if (takesOne) expect(await credential(access_token)).toMatchObject({ status: 200 })
    expect(await token({ code })).toMatchObject(refused('invalid_grant'))
    expect(await credential(access_token, { id: 'badge' })).toMatchObject(refused('invalid_token', 401))
  }
  expect(await push({ issuer_state })).toMatchObject(refused('invalid_request'))
})

test("a flood is slowed, writes nothing, and does not hold up an offer's holder", async () => {
  const { offer, push, codeFor, token, parts } = await startIssuer()
  const { issuer_state } = await offer()
  const changes = () => parts.store.get('SELECT total_changes() AS count').count
  const before = changes()
  let last
  for (let sent = 0; sent < 400 && last?.status !== 429; sent++)
    last = await push({ issuer_state: `${sent}` })
  expect(last).toMatchObject(refused('too_many_attempts', 429))
  const code = await codeFor({ issuer_state })
  expect(changes()).toBe(before)
  expect(await token({ code })).toMatchObject({ status: 200 })
})

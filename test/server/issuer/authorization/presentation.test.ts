import { expect, test } from 'vitest'
import { certify, issueCard, MEMBER_QUERY } from '../../../support/other-issuer.ts'
import { present } from '../../../support/plain-wallet.ts'
import { newTenant } from '../../../support/tenants.ts'
import { webhookReceiver } from '../../../support/webhook-receiver.ts'
import { claimsIn, refused, startIssuer, walletAt } from './oauth-wallet.ts'

const CLUB = 'https://club.example'

async function guardedIssuer() {
  const kiosk = await startIssuer()
  const { api, post, configure, challenge } = kiosk
  const root = await certify({ ca: true })
  const signer = await certify({ by: root, uri: CLUB })
  await api.post('/v1/trusted-issuers', { certificate: root.pem })
  await api.post('/presentation-management', { id: 'member', dcql_query: MEMBER_QUERY })
  const hook = await webhookReceiver(({ body }) => ({
    json: { card: { name: body.credentials[0].values.name } },
  }))
  const guard = () =>
    configure('card', { presentation_during_issuance: { type: 'member', webhook: hook.url } })

  /** Asks and presents. Resolves to the fields of the second request. */
  async function presentAs(name, fields, headers?) {
    const { auth_session, presentation: uri } = (await challenge(fields, headers)).body
    const { body } = await present(await issueCard(signer, { iss: CLUB }, { name }), { uri })
    return { auth_session, ...body }
  }
  const finish = (fields, headers?) => post('/authorize/challenge', fields, headers)
  const codeAs = async (...asked) => (await finish(await presentAs(...asked))).body.authorization_code
  return { ...kiosk, guard, presentAs, finish, codeAs }
}

test('the claims follow the presentation of the wallet that gets the token', async () => {
  const { guard, offer, codeAs, token, credential } = await guardedIssuer()
  await guard()
  const { issuer_state, session } = await offer()
  const [ada, bob] = [await codeAs('Ada', { issuer_state }), await codeAs('Bob', { issuer_state })]
  expect(await token({ code: ada, code_verifier: undefined })).toMatchObject(refused('invalid_grant'))
  const { access_token } = (await token({ code: ada })).body
  expect(await token({ code: bob })).toMatchObject(refused('invalid_grant'))
  expect(claimsIn(await credential(access_token)).name).toBe('Ada')
  expect((await session()).credentials).toMatchObject([{ id: 'card', values: { name: 'Ada' } }])
})

test('an auth_session gives one code, to the wallet that presented, in its tenant', async () => {
  const kiosk = await guardedIssuer()
  const { guard, offer, challenge, presentAs, finish, dpopKey, advance } = kiosk
  await guard()
  const { issuer_state } = await offer()
  const asked = await challenge({ issuer_state })
  expect(asked).toMatchObject(refused('insufficient_authorization'))
  const untrusted = await issueCard(await certify({ uri: CLUB }), { iss: CLUB })
  expect(await present(untrusted, { uri: asked.body.presentation })).toMatchObject({ status: 400 })
  expect((await finish({ auth_session: asked.body.auth_session })).body).toMatchObject({
    error: 'insufficient_authorization',
    presentation: asked.body.presentation,
  })

  const [key, thief] = [await dpopKey(), await dpopKey()]
  const done = await presentAs('Ada', { issuer_state }, await key.at('/authorize/challenge'))
  expect(await finish({ auth_session: done.auth_session })).toMatchObject(refused('invalid_request'))
  expect(await finish(done, await thief.at('/authorize/challenge'))).toMatchObject(
    refused('invalid_dpop_proof'),
  )
  const other = walletAt(kiosk, (await newTenant(kiosk)).id)
  expect(await other.post('/authorize/challenge', done)).toMatchObject(refused('invalid_session'))
  expect(await finish(done)).toMatchObject({ status: 200 })
  expect(await finish(done)).toMatchObject(refused('invalid_session'))

  const late = await presentAs('Ada', { issuer_state })
  advance(601_000)
  expect(await finish(late)).toMatchObject(refused('invalid_session'))
})

test('a wallet without an offer gets only guarded credentials, and a session only with its token', async () => {
  const { guard, challenge, codeAs, token, credential, parts } = await guardedIssuer()
  await guard()
  expect(await challenge({ scope: 'card-scope badge-scope' })).toMatchObject(refused('access_denied'))
  const code = await codeAs('Ada', { scope: 'card-scope' })
  const sessions = () => parts.exchanges.list('main', { limit: 10, offset: 0 })
  expect(sessions()).toEqual([])
  expect(claimsIn(await credential((await token({ code })).body.access_token)).name).toBe('Ada')
  expect(sessions()).toMatchObject([{ status: 'completed' }])
})

test('no other path yields a guarded credential, also if the guard came after the offer', async () => {
  const { guard, offer, push, authorize, challenge, codeFor, token, credential } = await guardedIssuer()
  const { issuer_state } = await offer({ credentialConfigurationIds: ['card', 'badge'] })
  const { preAuthorized } = await offer({ flow: 'pre_authorized_code' })
  const early = await codeFor({ issuer_state })
  await guard()
  expect(await token({ code: early })).toMatchObject(refused('invalid_grant'))
  expect(await push({ issuer_state })).toMatchObject(refused('access_denied'))
  expect(await push({ scope: 'card-scope' })).toMatchObject(refused('access_denied'))
  expect((await authorize({ issuer_state })).answer.error).toBe('access_denied')
  expect(await credential((await token(preAuthorized)).body.access_token)).toMatchObject(
    refused('credential_request_denied'),
  )

  const unguarded = { issuer_state, scope: 'badge-scope' }
  expect(await challenge(unguarded)).toMatchObject(refused('redirect_to_web'))
  const { access_token } = (await token({ code: await codeFor(unguarded) })).body
  expect(await credential(access_token)).toMatchObject({ status: 400 })
  expect(await credential(access_token, { id: 'badge' })).toMatchObject({ status: 200 })
})

import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { newEvent, signedInApi } from '../support/api.ts'
import { newHolder, seconds } from '../support/plain-wallet.ts'
import { forkServer } from '../support/server-process.ts'
import { webhookReceiver } from '../support/webhook-receiver.ts'
import { credoWallet } from './credo.ts'

const data = mkdtempSync(join(tmpdir(), 'gatehouse-'))
let server, api, authority

const configure = (id, more = {}) =>
  api.post('/issuer-management/credentials', {
    id,
    config: { format: 'dc+sd-jwt', scope: id, vct: `urn:example:${id}` },
    claims: { kind: id },
    disclosureFrame: { _sd: ['kind'] },
    statusManagement: true,
    ...more,
  })

async function useSettings(settings) {
  const path = '/issuer-management/issuance'
  const before = await api.get(path)
  await api.post(path, settings)
  onTestFinished(() => api.post(path, before))
}

async function offered(request = {}) {
  const wallet = await credoWallet(authority)
  const body = { response_type: 'uri', credentialConfigurationIds: ['card'], ...request }
  const { uri, session } = await api.post('/issuer-management/offer', body)
  return { wallet, uri, session, offer: await wallet.holder.resolveCredentialOffer(uri) }
}

const claimsOf = ({ credentials }) => credentials.map(({ record }) => record.firstCredential.prettyClaims)

beforeAll(async () => {
  server = await forkServer(data)
  api = await signedInApi(server.url)
  authority = await api.get('/main/authority.pem')
  await Promise.all([configure('card'), configure('badge')])
})

afterAll(async () => {
  await server.stop()
  rmSync(data, { recursive: true })
})

test('Credo takes a pre-authorized offer by reference, with its tx_code at the second try', async () => {
  const { wallet, uri } = await offered({ tx_code: '4711', by: 'reference' })
  await expect(wallet.receive(uri, { txCode: '0000' })).rejects.toThrow('invalid_grant')
  expect((await wallet.receive(uri, { txCode: '4711' })).prettyClaims).toMatchObject({ kind: 'card' })
})

test('Credo takes two credentials by authorization code, with PAR and DPoP', async () => {
  await useSettings({ dPopRequired: true })
  const { wallet, offer, session } = await offered({
    flow: 'authorization_code',
    credentialConfigurationIds: ['card', 'badge'],
  })
  const { asked, token } = await wallet.authorize(offer)
  expect(asked.authorizationRequestUrl).toContain('request_uri=')
  expect(token.accessTokenResponse.token_type).toBe('DPoP')
  expect(claimsOf(await wallet.requestCredentials(offer, token))).toMatchObject([
    { kind: 'card' },
    { kind: 'badge' },
  ])
  expect(await api.get(`/session/${session}`)).toMatchObject({ status: 'completed' })
})

test('Credo presents one credential to get another', async () => {
  const hook = await webhookReceiver(({ body }) => ({
    json: { upgrade: { kind: `${body.credentials[0].values.kind}+` } },
  }))
  const card = { id: 'held', format: 'dc+sd-jwt', meta: { vct_values: ['urn:example:card'] } }
  const dcql_query = { credentials: [{ ...card, claims: [{ path: ['kind'] }] }] }
  await api.post('/presentation-management', { id: 'has-card', dcql_query })
  await configure('upgrade', { presentation_during_issuance: { type: 'has-card', webhook: hook.url } })
  const { wallet, offer } = await offered({ credentialConfigurationIds: ['upgrade'] })
  const body = { response_type: 'uri', credentialConfigurationIds: ['card'] }
  await wallet.receive((await api.post('/issuer-management/offer', body)).uri)

  const { asked, token } = await wallet.authorize(offer)
  expect(asked.authorizationFlow).toBe('PresentationDuringIssuance')
  expect(claimsOf(await wallet.requestCredentials(offer, token))).toMatchObject([{ kind: 'card+' }])
})

test('Credo takes a batch, and says that it has accepted it', async () => {
  const hook = await webhookReceiver()
  const { wallet, offer, session } = await offered({ notifyWebhook: hook.url })
  const token = await wallet.holder.requestToken({ resolvedCredentialOffer: offer })
  const [{ record, notificationId }] = (await wallet.requestCredentials(offer, token, 3)).credentials
  expect(new Set(record.credentialInstances.map(({ kmsKeyId }) => kmsKeyId)).size).toBe(3)

  const event = 'credential_accepted'
  await wallet.holder.sendNotification({
    ...token,
    metadata: offer.metadata,
    notificationId,
    notificationEvent: event,
  })
  expect((await hook.call()).body).toMatchObject({ session, notification: { id: notificationId, event } })
})

test('Credo waits for a deferred credential', async () => {
  const hook = await webhookReceiver({ json: { deferred: true, interval: 2 } })
  const { wallet, offer } = await offered({ claimsWebhook: hook.url })
  const token = await wallet.holder.requestToken({ resolvedCredentialOffer: offer })
  const [waiting] = (await wallet.requestCredentials(offer, token)).deferredCredentials
  const poll = () =>
    wallet.holder.requestDeferredCredentials({ ...token, ...waiting, issuerMetadata: offer.metadata })
  expect(await poll()).toMatchObject({ credentials: [], deferredCredentials: [{ interval: 2 }] })
  hook.answerWith({ json: { card: { kind: 'late' } } })
  expect(claimsOf(await poll())).toMatchObject([{ kind: 'late' }])
})

test('Credo authenticates with a wallet attestation, in both flows', async () => {
  const provider = await newHolder()
  await useSettings({
    walletAttestationRequired: true,
    walletProviders: [{ jwks: { keys: [provider.jwk] } }],
  })
  const { wallet, offer } = await offered({ flow: 'authorization_code' })
  const walletAttestationJwt = await provider.sign(
    { typ: 'oauth-client-attestation+jwt' },
    {
      iss: 'https://maker.example',
      sub: 'credo',
      exp: seconds() + 600,
      cnf: { jwk: (await wallet.newKey()).toJson() },
    },
  )
  await expect(wallet.authorize(offer)).rejects.toThrow('invalid_client')
  const { token } = await wallet.authorize(offer, { walletAttestationJwt })
  expect(claimsOf(await wallet.requestCredentials(offer, token))).toMatchObject([{ kind: 'card' }])

  const { uri } = await offered()
  await expect(wallet.receive(uri)).rejects.toThrow('invalid_client')
  expect((await wallet.receive(uri, { walletAttestationJwt })).prettyClaims.kind).toBe('card')
})

test("Credo still takes passes and the kiosk's own offers once an outside server is named", async () => {
  const site = await webhookReceiver(({ headers }) => ({
    json: { issuer: `http://${headers.host}/hook`, token_endpoint: `http://${headers.host}/token` },
  }))
  await useSettings({ authServers: [site.url] })
  const { wallet, offer } = await offered({ flow: 'authorization_code' })
  const { token } = await wallet.authorize(offer)
  expect(claimsOf(await wallet.requestCredentials(offer, token))).toMatchObject([{ kind: 'card' }])
  const pass = await (await newEvent(api)).issue()
  expect((await wallet.receive(pass.offerUri)).prettyClaims.name).toBe('Ada Lovelace')
})

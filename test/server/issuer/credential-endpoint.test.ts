import { X509Certificate } from 'node:crypto'
import {
  compactDecrypt,
  CompactEncrypt,
  decodeProtectedHeader,
  exportJWK,
  generateKeyPair,
  importJWK,
  jwtVerify,
} from 'jose'
import { expect, test } from 'vitest'
import { HOUR } from '../../../shared/base/clock.ts'
import { claimsIn, configure, offerOf, redeem } from '../../support/configured.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { newHolder, seconds } from '../../support/plain-wallet.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'

const METADATA = '/.well-known/openid-credential-issuer/main'

async function batchOf(wallet, size) {
  const nonce = await wallet.nonce()
  const holders = await Promise.all(Array.from({ length: size }, () => newHolder()))
  const jwt = await Promise.all(holders.map((holder) => wallet.proof(holder, { payload: { nonce } })))
  return { holders, body: { proofs: { jwt } } }
}

test('a batch has one credential and one status entry for each key, and cannot be replayed', async () => {
  const kiosk = await startKiosk()
  await configure(kiosk)
  const wallet = await redeem(await offerOf(kiosk))
  expect((await wallet.request((await batchOf(wallet, 11)).body)).body.error).toBe(
    'invalid_credential_request',
  )
  const { holders, body } = await batchOf(wallet, 3)
  const response = await wallet.request(body)
  const issued = holders.map((_, index) => claimsIn(response, index))
  expect(issued.map(({ cnf }) => cnf.jwk)).toEqual(holders.map(({ jwk }) => jwk))
  expect(new Set(issued.map(({ status }) => status.status_list.idx)).size).toBe(3)
  expect((await wallet.request(body)).body.error).toBe('invalid_nonce')
})

test('a pass is one credential, however many keys the wallet sends', async () => {
  const { event } = await startKiosk()
  const wallet = await redeem({ uri: (await event.issue()).offerUri })
  expect((await wallet.request((await batchOf(wallet, 3)).body)).body.credentials).toHaveLength(1)
})

test('a deferred credential waits for its webhook, past the usual life of a token', async () => {
  const hook = await webhookReceiver({ json: { deferred: true, interval: 30 } })
  const kiosk = await startKiosk()
  await configure(kiosk, 'member', { claimsWebhook: hook.url })
  const wallet = await redeem(await offerOf(kiosk))
  const first = await wallet.request()
  expect(first).toMatchObject({ status: 202, body: { transaction_id: expect.any(String), interval: 30 } })
  const poll = (transaction_id = first.body.transaction_id) =>
    wallet.post('deferred_credential', { transaction_id })
  expect(await poll()).toMatchObject({ status: 202, body: first.body })
  expect((await poll('guess')).body.error).toBe('invalid_transaction_id')
  kiosk.advance(30 * HOUR)
  hook.answerWith({ json: { member: { level: 'gold' } } })
  const answers = await Promise.all([poll(), poll()])
  expect(answers.map(({ body }) => body.error).sort()).toEqual(['invalid_transaction_id', undefined])
  expect(claimsIn(answers.find(({ status }) => status === 200))).toMatchObject({
    level: 'gold',
    cnf: { jwk: wallet.holder.jwk },
  })
})

test('a notification is kept, and reported once to the nearest webhook', async () => {
  const [ofIssuer, ofOffer] = [await webhookReceiver(), await webhookReceiver()]
  const kiosk = await startKiosk()
  await configure(kiosk)
  await kiosk.api.post('/issuer-management/issuance', { notifyWebhook: ofIssuer.url })
  const notifyWebhook = { url: ofOffer.url, headers: { authorization: 'hook-secret' } }
  const offer = await offerOf(kiosk, { notifyWebhook })
  const wallet = await redeem(offer)
  const { notification_id } = (await wallet.request()).body
  const notify = (event, id = notification_id) => wallet.post('notification', { notification_id: id, event })
  expect((await notify('credential_accepted', 'guess')).body.error).toBe('invalid_notification_id')
  expect((await notify('credential_eaten')).body.error).toBe('invalid_notification_request')
  for (const event of ['credential_accepted', 'credential_accepted', 'credential_deleted'])
    expect((await notify(event)).status).toBe(204)
  await ofOffer.call(2)
  const notification = { id: notification_id, credentialConfigurationId: 'member' }
  expect(ofOffer.calls.map(({ body }) => body)).toEqual(
    ['credential_accepted', 'credential_deleted'].map((event) => ({
      session: offer.session,
      notification: { ...notification, event },
    })),
  )
  expect(ofIssuer.calls).toEqual([])
  const session = await kiosk.api.get(`/session/${offer.session}`)
  expect(session.notifications).toMatchObject([{ ...notification, event: 'credential_deleted' }])
  expect(JSON.stringify(session)).not.toContain('hook-secret')
})

test('request and response can be encrypted, and the issuer can insist', async () => {
  const kiosk = await startKiosk()
  await configure(kiosk)
  await kiosk.api.post('/issuer-management/issuance', { responseEncryptionRequired: true })
  const wallet = await redeem(await offerOf(kiosk))
  const { publicKey, privateKey } = await generateKeyPair('ECDH-ES')
  const asked = { jwk: { ...(await exportJWK(publicKey)), alg: 'ECDH-ES', kid: 'mine' }, enc: 'A256GCM' }
  for (const bad of [undefined, { ...asked, enc: 'ROT13' }, { ...asked, jwk: { ...asked.jwk, x: 'AA' } }])
    expect((await wallet.request({ credential_response_encryption: bad })).body.error).toBe(
      'invalid_encryption_parameters',
    )

  const [jwk] = (await kiosk.anonymous.get(METADATA)).credential_request_encryption.jwks.keys
  const request = {
    credential_configuration_id: 'member',
    proofs: { jwt: [await wallet.proof(wallet.holder)] },
    credential_response_encryption: asked,
  }
  const jwe = await new CompactEncrypt(Buffer.from(JSON.stringify(request)))
    .setProtectedHeader({ alg: jwk.alg, enc: 'A128GCM', kid: jwk.kid })
    .encrypt(await importJWK(jwk))
  const response = await wallet.post('credential', jwe, { 'content-type': 'application/jwt' })
  const { plaintext, protectedHeader } = await compactDecrypt(response.body, privateKey)
  expect(protectedHeader).toMatchObject({ kid: 'mine', enc: 'A256GCM' })
  expect(claimsIn({ body: JSON.parse(`${Buffer.from(plaintext)}`) }).level).toBe('static')

  const pass = await redeem({ uri: (await kiosk.event.issue()).offerUri })
  expect((await pass.request()).status).toBe(200)
})

test('metadata is signed for a wallet that prefers that, and narrowed to its language', async () => {
  const kiosk = await startKiosk()
  const display = [
    { name: 'Card', locale: 'en-US' },
    { name: 'Karte', locale: 'de-DE' },
  ]
  await configure(kiosk, 'member', { config: { format: 'dc+sd-jwt', display } })
  const read = (headers) => kiosk.anonymous.call('GET', METADATA, undefined, headers)
  const names = async (language) =>
    (
      await read({ 'accept-language': language })
    ).body.credential_configurations_supported.member.credential_metadata.display.map(({ name }) => name)
  expect(await names('fr, en;q=0.2, de-AT;q=0.8')).toEqual(['Karte'])
  expect(await names('fr')).toEqual(['Card', 'Karte'])
  expect((await read({ 'accept-language': 'de' })).headers.get('content-language')).toBe('de-DE')

  const plain = (await read({ accept: 'application/jwt, application/json' })).body
  const { body: jwt } = await read({ accept: 'application/jwt' })
  const { publicKey } = new X509Certificate(Buffer.from(decodeProtectedHeader(jwt).x5c[0], 'base64'))
  const { payload } = await jwtVerify(jwt, publicKey, {
    typ: 'openidvci-issuer-metadata+jwt',
    subject: `${kiosk.url}/main`,
  })
  expect(payload).toMatchObject(plain)
  expect(payload.iat).toBeLessThan(seconds())
})

test('a wallet in a browser may call from any origin, and nobody may call staff routes so', async () => {
  const { anonymous, api } = await startKiosk()
  const allowed = ({ headers }) => headers.get('access-control-allow-origin')
  expect(allowed(await anonymous.call('OPTIONS', '/main/vci/credential'))).toBe('*')
  expect(allowed(await anonymous.call('POST', '/main/vci/credential', {}))).toBe('*')
  expect((await anonymous.call('OPTIONS', '/v1/events')).status).toBe(404)
  expect(allowed(await api.call('GET', '/v1/events'))).toBeNull()
})

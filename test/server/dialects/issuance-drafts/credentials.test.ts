import { base58 } from '@scure/base'
import {
  compactDecrypt,
  decodeJwt,
  decodeProtectedHeader,
  exportJWK,
  generateKeyPair,
  calculateJwkThumbprint,
} from 'jose'
import { describe, expect, test } from 'vitest'
import { didJwkOf, didKeyOf, keyUrlOf } from '../../../../server/credentials/did.ts'
import { configure, offerOf, redeem } from '../../../support/configured.ts'
import { askFor, draftWallet, passOffer, receiveInDraft } from '../../../support/draft-wallet.ts'
import { ldHolder, ldPresentation, V1, VOCAB } from '../../../support/ld-wallet.ts'
import {
  answer,
  fetchRequest,
  newHolder,
  present,
  readOffer,
  seconds,
} from '../../../support/plain-wallet.ts'
import { didHolder, jwtPresentation } from '../../../support/w3c-wallet.ts'
import { webhookReceiver } from '../../../support/webhook-receiver.ts'
import { BAD_PROOF, DRAFTS, FRESH_NONCE, refused, sharedKiosk } from './kiosk.ts'

const kiosk = sharedKiosk()
const jwtOf = (credential) => credential.split('~')[0]
const claimsOf = ({ credential }) => decodeJwt(jwtOf(credential))

function secp256k1DidKey({ x, y }) {
  const head = [0xe7, 0x01, 2 + (Buffer.from(y, 'base64url').at(-1) & 1)]
  return `did:key:z${base58.encode(Buffer.from([...head, ...Buffer.from(x, 'base64url')]))}`
}

async function slowly(draft, more = {}) {
  const hook = await webhookReceiver({ json: { deferred: true, interval: 7 } })
  const wallet = await kiosk.redeemed(draft, 'member', { claimsWebhook: hook.url, ...more })
  return { ...wallet, ready: () => hook.answerWith({ json: { member: { level: 'late' } } }) }
}

async function encryption() {
  const { publicKey, privateKey } = await generateKeyPair('ECDH-ES')
  return {
    asked: {
      credential_response_encryption: { jwk: await exportJWK(publicKey), alg: 'ECDH-ES', enc: 'A256GCM' },
    },
    open: async ({ body }) => JSON.parse(Buffer.from((await compactDecrypt(body, privateKey)).plaintext)),
  }
}

describe.each(DRAFTS)('%s', (draft) => {
  const isOlder = draft === 'draft11'
  const badProof = { status: 400, body: { error: BAD_PROOF[draft], ...FRESH_NONCE } }
  const malformed = refused(isOlder ? 'invalid_request' : 'invalid_credential_request')
  const pin = (code) => ({ [isOlder ? 'user_pin' : 'tx_code']: code })

  test('an offer is read twice, takes its PIN at the second try, and gives one vc+sd-jwt', async () => {
    const wallet = await kiosk.offered(draft, 'member', { by: 'reference', tx_code: '47110815' })
    expect((await draftWallet(wallet.uri)).offer).toEqual(wallet.offer)
    expect(await wallet.token()).toMatchObject(refused('invalid_request'))
    expect(await wallet.token(pin('1'))).toMatchObject(refused('invalid_grant'))
    expect((await wallet.token(pin('47110815'))).body).toMatchObject({ token_type: 'bearer', ...FRESH_NONCE })
    expect(await wallet.token(pin('47110815'))).toMatchObject(refused('invalid_grant'))

    const { body } = await wallet.request()
    const own = isOlder ? { format: 'vc+sd-jwt' } : { notification_id: expect.any(String) }
    expect(body).toEqual({ credential: expect.any(String), ...own, ...FRESH_NONCE })
    expect(decodeProtectedHeader(jwtOf(body.credential)).typ).toBe('vc+sd-jwt')
    const stranger = await wallet.proof({ by: await newHolder() })
    expect(await wallet.request({ proof: stranger })).toMatchObject(refused('invalid_token', 401))
  })

  test('five wrong PINs end the offer', async () => {
    const wallet = await kiosk.offered(draft, 'member', { tx_code: '1234' })
    for (let tries = 0; tries < 5; tries++) await wallet.token(pin('0000'))
    expect(await wallet.token(pin('1234'))).toMatchObject(refused('invalid_grant'))
  })

  test('a bad proof gets a new nonce; one that is two seconds ahead and has an iss is good', async () => {
    const wallet = await kiosk.redeemed(draft)
    const bad = [
      undefined,
      { proof_type: 'cwt', cwt: 'x' },
      await wallet.proof({ payload: { nonce: 'stale' } }),
      await wallet.proof({ payload: { nonce: undefined } }),
      await wallet.proof({ payload: { aud: `${kiosk.url}/main` } }),
      await wallet.proof({ payload: { iat: seconds() + 3600 } }),
      await wallet.proof({ header: { typ: 'JWT' } }),
      await wallet.proof({ header: { jwk: (await newHolder()).jwk } }),
    ]
    for (const proof of bad) {
      const response = await wallet.request({ proof })
      expect(response).toMatchObject(badProof)
      expect(response.body.error_description).toMatch(/^[ !#-[\]-~]+$/)
    }
    const proof = await wallet.proof({ payload: { iat: seconds() + 2, iss: 'anonymous' } })
    expect((await wallet.request({ proof })).status).toBe(200)
    expect(await wallet.request({ proof })).toMatchObject(badProof)
  })

  test('a request names what was offered, by format and type or by identifier', async () => {
    const { request } = await kiosk.redeemed(draft)
    const [type, format] = ['type', 'format'].map((what) => refused(`unsupported_credential_${what}`))
    expect(await request({ vct: 'urn:example:other' })).toMatchObject(type)
    expect(await request({ format: 'jwt_vc_json', vct: undefined, types: ['CrewCard'] })).toMatchObject(type)
    expect(await request({ credential_identifier: 'crew' })).toMatchObject(type)
    expect(await request({ format: 'ldp_vc' })).toMatchObject(format)
    expect(await request({ format: 'mso_mdoc', doctype: 'org.iso.18013.5.1.mDL' })).toMatchObject(format)
    for (const body of [{ format: undefined }, { vct: undefined }, { claims: 7 }])
      expect(await request(body)).toMatchObject(malformed)
    const named = {
      format: undefined,
      vct: undefined,
      credential_identifier: 'member',
      claims: { level: {} },
    }
    expect((await request(named)).status).toBe(200)
  })

  test.each(['jwt_vc', 'jwt_vc_json', 'jwt_vc_json-ld', 'ldp_vc'])(
    '%s is issued to a DID',
    async (format) => {
      const credential_definition = { type: ['Badge'], '@context': [V1, VOCAB] }
      await configure(kiosk, format, { config: { format, credential_definition } })
      const wallet = await kiosk.redeemed(draft, format, {}, await didHolder())
      const { body } = await wallet.request()
      expect(body.format).toBe(isOlder ? format : undefined)
      const document = format === 'ldp_vc' ? body.credential : claimsOf(body).vc
      expect(document).toMatchObject({
        type: ['VerifiableCredential', 'Badge'],
        credentialSubject: { id: wallet.holder.did, level: 'static' },
      })
    },
  )

  test('a bearer credential needs no proof', async () => {
    await configure(kiosk, 'voucher', { keyBinding: false })
    const wallet = await kiosk.redeemed(draft, 'voucher')
    expect(wallet.entries[0]).not.toHaveProperty('cryptographic_binding_methods_supported')
    expect(claimsOf((await wallet.request({ proof: undefined })).body)).not.toHaveProperty('cnf')
  })

  test.each(['EdDSA', 'ES256', 'ES256K'])('a key for %s is named by jwk, thumbprint or DID', async (alg) => {
    const { jwk, sign } = ldHolder(alg)
    const didKey = alg === 'ES256K' ? secp256k1DidKey(jwk) : didKeyOf(jwk)
    const dids = [didKey, didJwkOf(jwk)].map((did) => ({ jwk: undefined, kid: keyUrlOf(did) }))
    for (const header of [{}, { kid: await calculateJwkThumbprint(jwk) }, ...dids]) {
      const wallet = await kiosk.redeemed(draft, 'member', {}, { jwk, sign })
      const { cnf } = claimsOf((await wallet.request({ proof: await wallet.proof({ header }) })).body)
      expect(cnf.kid ?? cnf.jwk.x).toBe(cnf.kid ? header.kid : jwk.x)
    }
  })

  test.each(['ldp_vp', 'ldp_vc'])('a linked-data proof is taken as %s', async (proof_type) => {
    const holder = ldHolder()
    const wallet = await kiosk.redeemed(draft, 'crew')
    const signed = (more = {}) =>
      ldPresentation({ holder }, { nonce: wallet.held.nonce, client_id: wallet.issuer, ...more })
    const ask = (presentation) => wallet.request({ proof: { proof_type, [proof_type]: presentation } })
    expect(await ask(await signed({ nonce: 'stale' }))).toMatchObject(badProof)
    expect(await ask(await signed({ client_id: 'https://other.example' }))).toMatchObject(badProof)
    const moved = await signed({ nonce: 'other' })
    expect(await ask({ ...moved, proof: { ...moved.proof, challenge: wallet.held.nonce } })).toMatchObject(
      badProof,
    )
    expect(claimsOf((await ask(await signed())).body).sub).toBe(holder.did)
  })

  test('a batch shares one nonce, keeps its order, and issues all or nothing', async () => {
    const wallet = await kiosk.redeemed(draft, ['member', 'crew'])
    const holders = [await newHolder(), await didHolder(), await newHolder()]
    const requests = () =>
      Promise.all(
        holders.map(async (by, at) => ({
          ...askFor(wallet.entries[at % 2]),
          proof: await wallet.proof({ by }),
        })),
      )
    const [first, second] = await requests()
    expect(await wallet.batch([first, { ...second, proof: undefined }])).toMatchObject(badProof)
    for (const list of [[], [7], Array(11).fill(first)])
      expect(await wallet.batch(list)).toMatchObject(malformed)
    expect((await kiosk.api.get(`/session/${wallet.session}`)).notifications).toEqual([])

    const { body } = await wallet.batch(await requests())
    expect(body).toMatchObject(FRESH_NONCE)
    expect(body.credential_responses.map(claimsOf)).toMatchObject([
      { cnf: { jwk: { x: holders[0].jwk.x } } },
      { sub: holders[1].did },
      { cnf: { jwk: { x: holders[2].jwk.x } } },
    ])
    expect((await kiosk.api.get(`/session/${wallet.session}`)).status).toBe('completed')
  })

  test('a pass has one offer and one key, whichever dialect takes it, and opens the door once', async () => {
    const { event } = kiosk
    const pass = await event.issue()
    const wallet = await draftWallet(await passOffer(kiosk, pass, draft), await didHolder())
    expect(wallet.entries[0].format).toBe(isOlder ? 'jwt_vc_json' : 'vc+sd-jwt')
    await wallet.token()
    expect(await readOffer(pass.offerUri).token()).toMatchObject(refused('invalid_grant'))
    const two = [wallet.holder, await newHolder()].map(async (by) => ({
      ...askFor(wallet.entries[0]),
      proof: await wallet.proof({ by }),
    }))
    expect(await wallet.batch(await Promise.all(two))).toMatchObject(malformed)

    const held = { holder: wallet.holder, credential: (await wallet.request()).body.credential }
    const challenge = await event.challenge()
    if (isOlder) {
      const request = await fetchRequest(challenge)
      await answer(request, await jwtPresentation(held, request))
    } else await present(held, challenge)
    expect(await event.verdicts(1)).toMatchObject([{ reason: 'ok', pass: { id: pass.id } }])
    expect(await event.scan(pass.code)).toMatchObject({ reason: 'already_used' })
  })

  test('a pass that is suspended meanwhile is not issued', async () => {
    const pass = await kiosk.event.issue()
    const wallet = await draftWallet(await passOffer(kiosk, pass, draft))
    await wallet.token()
    await kiosk.api.post(`/v1/passes/${pass.id}/status`, { status: 'suspended' })
    expect(await wallet.request()).toMatchObject(malformed)
  })
})

test('draft 13 defers with a transaction id, and encrypts to the key of the first request', async () => {
  const wallet = await slowly('draft13')
  const { asked, open } = await encryption()
  const first = await wallet.request(asked)
  const { transaction_id } = await open(first)
  expect(first.status).toBe(202)
  const poll = (body = { transaction_id }) => wallet.post(wallet.metadata.deferred_credential_endpoint, body)
  expect(await poll()).toMatchObject({ status: 400, body: { error: 'issuance_pending', interval: 7 } })
  expect(await poll({})).toMatchObject(refused('invalid_credential_request'))
  wallet.ready()
  expect(claimsOf(await open(await poll())).level).toBe('late')
  expect(await poll()).toMatchObject(refused('invalid_transaction_id'))
})

test('draft 11 defers with an acceptance token, which is good once and for nothing else', async () => {
  const wallet = await slowly('draft11')
  const { status, body } = await wallet.request()
  expect([status, body]).toEqual([200, { acceptance_token: expect.any(String), ...FRESH_NONCE }])
  const post = (path, token = body.acceptance_token) => wallet.post(wallet.issuer + path, undefined, token)
  expect(await post('/credential_deferred')).toMatchObject(refused('issuance_pending'))
  wallet.ready()
  expect(await post('/credential')).toMatchObject(refused('invalid_token', 401))
  expect(await post('/deferred_credential', wallet.held.token)).toMatchObject(refused('invalid_token', 401))
  expect((await post('/deferred_credential')).body).toMatchObject({
    format: 'vc+sd-jwt',
    credential: expect.any(String),
  })
  expect(await post('/deferred_credential')).toMatchObject(refused('invalid_token', 401))
})

test('draft 13 takes JSON at its token endpoint, and notifications more than once', async () => {
  const wallet = await kiosk.offered('draft13')
  const token = (body) => wallet.post(wallet.server.token_endpoint, body, null)
  expect(await token({ grant_type: 'password' })).toMatchObject(refused('unsupported_grant_type'))
  expect(await token({ ...wallet.grant, tx_code: '1' })).toMatchObject(refused('invalid_request'))
  await token(wallet.grant)
  const { notification_id } = (await wallet.request()).body
  const notify = (more) =>
    wallet.post(wallet.metadata.notification_endpoint, {
      notification_id,
      event: 'credential_accepted',
      ...more,
    })
  expect(await notify({ notification_id: 'other' })).toMatchObject(refused('invalid_notification_id'))
  expect(await notify({ event: 'eaten' })).toMatchObject(refused('invalid_notification_request'))
  expect([(await notify()).status, (await notify({ event_description: 'Stored' })).status]).toEqual([
    204, 204,
  ])
})

test('where encryption is required, no draft and no batch answers in the clear', async () => {
  const older = await kiosk.redeemed('draft11')
  await kiosk.useSettings({ responseEncryptionRequired: true })
  expect(await older.request()).toMatchObject(refused('invalid_request'))
  expect(await kiosk.refusedOffer({ dialect: 'draft11' })).toMatch(/^dialect: .*encrypt/)

  const wallet = await kiosk.redeemed('draft13')
  const one = { ...askFor(wallet.entries[0]), proof: await wallet.proof() }
  for (const response of [await wallet.request(), await wallet.batch([one])])
    expect(response).toMatchObject(refused('invalid_encryption_parameters'))
  const { asked, open } = await encryption()
  expect((await open(await wallet.batch([{ ...one, ...asked }]))).credential_responses).toHaveLength(1)
  expect(
    (await receiveInDraft(await passOffer(kiosk, await kiosk.event.issue(), 'draft11'))).credential,
  ).toMatch(/^ey/)
})

test('1.0 takes a linked-data proof as di_vp', async () => {
  const holder = ldHolder('ES256')
  const wallet = await redeem(await offerOf(kiosk, { credentialConfigurationIds: ['crew'] }))
  const di_vp = [await ldPresentation({ holder }, { nonce: await wallet.nonce(), client_id: wallet.issuer })]
  expect(claimsOf((await wallet.request({ proofs: { di_vp } })).body.credentials[0]).sub).toBe(holder.did)
})

import { X509Certificate } from 'node:crypto'
import { decodeJwt, decodeProtectedHeader, exportJWK } from 'jose'
import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'
import { encodeJson, newHolder, readOffer, receive, seconds } from '../../support/plain-wallet.ts'

async function redeemedOffer() {
  const kiosk = await startKiosk()
  const pass = await kiosk.event.issue()
  const offer = readOffer(pass.offerUri)
  return { ...kiosk, pass, offer, token: (await offer.token()).body.access_token, holder: await newHolder() }
}

test.each(['openid-credential-issuer', 'oauth-authorization-server'])(
  '%s is at both locations',
  async (name) => {
    const { anonymous, url } = await startKiosk()
    const metadata = await anonymous.get(`/.well-known/${name}/main`)
    expect(metadata.credential_issuer ?? metadata.issuer).toBe(`${url}/main`)
    expect(await anonymous.get(`/main/.well-known/${name}`)).toEqual(metadata)
    expect((await anonymous.call('GET', `/nobody/.well-known/${name}`)).status).toBe(404)
  },
)

test.each(['ES256', 'EdDSA'])(
  "a pass is bound to its holder's %s key and hides the guest's data",
  async (alg) => {
    const { event, anonymous, url } = await startKiosk()
    const { credential, claims, holder } = await receive((await event.issue()).offerUri, await newHolder(alg))
    expect(claims).toMatchObject({ iss: `${url}/main`, cnf: { jwk: holder.jwk } })
    expect(JSON.stringify(claims)).not.toMatch(/Lovelace|"tier"/)

    const { x5c, ...header } = decodeProtectedHeader(credential.split('~')[0])
    expect(header).toEqual({ alg: 'ES256', typ: 'dc+sd-jwt', kid: expect.any(String) })
    expect(x5c).toHaveLength(1)
    const leaf = new X509Certificate(Buffer.from(x5c[0], 'base64'))
    expect(leaf.verify(new X509Certificate(await anonymous.get('/main/authority.pem')).publicKey)).toBe(true)
    expect(leaf.subjectAltName).toBe(`URI:${url}/main`)
  },
)

test("the web wallet's link is the same offer, and reading does not spend it", async () => {
  const { event, anonymous } = await startKiosk()
  const pass = await event.issue()
  const reference = new URL(pass.walletUrl).searchParams.get('credential_offer_uri')
  const { offer, token } = readOffer(pass.offerUri)
  expect([await anonymous.get(reference), await anonymous.get(reference)]).toEqual([offer, offer])
  expect((await token()).status).toBe(200)
})

test('an offer binds one wallet, once, however many race for it', async () => {
  const { offer, token, api, pass } = await redeemedOffer()
  expect(await offer.token()).toMatchObject({ status: 400, body: { error: 'invalid_grant' } })
  const proofs = await Promise.all([1, 2, 3, 4, 5].map(async () => offer.proof(await newHolder())))
  const answers = await Promise.all(proofs.map((proof) => offer.credential(token, proof)))
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 401, 401, 401, 401])
  expect((await api.call('POST', `/v1/passes/${pass.id}/offers`)).body.error).toBe('already_in_wallet')
})

test('a wallet that lost the answer gets the same pass again, for the same key', async () => {
  const { offer, token, holder } = await redeemedOffer()
  const ask = async () => {
    const { body } = await offer.credential(token, await offer.proof(holder))
    const { cnf, status, sub } = decodeJwt(body.credentials[0].credential.split('~')[0])
    return { cnf, status, sub }
  }
  expect(await ask()).toEqual(await ask())
})

test('mailing or printing a pass does not end the offer that a wallet is taking', async () => {
  const { offer, token, holder, parts, pass } = await redeemedOffer()
  parts.passes.ensureOffer('main', pass.id)
  expect((await offer.credential(token, await offer.proof(holder))).status).toBe(200)
})

test('a new offer helps a guest whose wallet gave up, and ends the old one', async () => {
  const { offer, token, api, pass, holder } = await redeemedOffer()
  const { offerUri } = await api.post(`/v1/passes/${pass.id}/offers`)
  expect((await offer.credential(token, await offer.proof(holder))).status).toBe(401)
  expect((await receive(offerUri)).claims.sub).toBe(pass.id)
})

test("a suspended pass's offer waits for it to be reinstated", async () => {
  const { event, setStatus } = await startKiosk()
  const pass = await event.issue()
  await setStatus(pass, 'suspended')
  expect((await readOffer(pass.offerUri).token()).body.error).toBe('invalid_grant')
  await setStatus(pass, 'valid')
  expect((await receive(pass.offerUri)).claims.sub).toBe(pass.id)
})

test('a pass revoked in the middle of the flow is not issued', async () => {
  const { offer, token, holder, pass, setStatus } = await redeemedOffer()
  await setStatus(pass, 'revoked')
  expect((await offer.credential(token, await offer.proof(holder))).body.error).toBe(
    'credential_request_denied',
  )
})

test('bad requests get the codes of the specification, and leave the offer usable', async () => {
  const { offer, token, holder } = await redeemedOffer()
  const error = async (proof, body?) => (await offer.credential(token, await proof, body)).body.error
  const good = await offer.proof(holder)
  const unsigned = `${encodeJson({ ...decodeProtectedHeader(good), alg: 'none' })}.${good.split('.')[1]}.`
  const badProofs = [
    'junk',
    unsigned,
    offer.proof(holder, { header: { typ: 'JWT' } }),
    offer.proof(holder, { header: { jwk: (await newHolder()).jwk } }),
    offer.proof(holder, { header: { jwk: await exportJWK(holder.privateKey) } }),
    offer.proof(holder, { payload: { aud: 'https://other.example' } }),
    offer.proof(holder, { payload: { iat: seconds() + 3600 } }),
    offer.proof(holder, { payload: { iat: seconds() - 3600 } }),
    offer.proof(holder, { payload: { nonce: undefined } }),
  ]
  for (const proof of badProofs) expect(await error(proof)).toBe('invalid_proof')
  expect(await error(good, { proofs: undefined })).toBe('invalid_proof')
  expect(await error(offer.proof(holder, { payload: { nonce: 'made-up' } }))).toBe('invalid_nonce')
  expect(await error(good, { credential_configuration_id: 'other' })).toBe('unknown_credential_configuration')
  expect(await error(good, { credential_configuration_id: undefined })).toBe('invalid_credential_request')
  expect((await offer.credential(`${token}x`, good)).body.error).toBe('invalid_token')
  expect((await offer.token({ grant_type: 'password' })).body.error).toBe('unsupported_grant_type')
  expect((await offer.token({ 'pre-authorized_code': 'guess' })).body.error).toBe('invalid_grant')

  // Wallets in use run a little ahead, and send an `iss` that the specification forbids here.
  expect(await error(offer.proof(holder, { payload: { iat: seconds() + 2, iss: 'wallet' } }))).toBeUndefined()
})

test('a nonce is good once and for five minutes, and a token for ten', async () => {
  const { offer, token, holder, event, advance, clock } = await redeemedOffer()
  const [spent, old] = [await offer.nonce(), await offer.nonce()]
  const proof = (nonce) => offer.proof(holder, { payload: { nonce, iat: seconds(clock()) } })
  expect((await offer.credential(token, await proof(spent))).status).toBe(200)

  const second = readOffer((await event.issue()).offerUri)
  const { access_token } = (await second.token()).body
  const error = async (nonce) => (await second.credential(access_token, await proof(nonce))).body.error
  expect(await error(spent)).toBe('invalid_nonce')
  advance(5 * 60_000)
  expect(await error(old)).toBe('invalid_nonce')
  advance(5 * 60_000)
  expect(await error(await offer.nonce())).toBe('invalid_token')
})

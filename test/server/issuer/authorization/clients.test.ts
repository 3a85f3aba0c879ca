import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { certify, newKey, signWith } from '../../../support/other-issuer.ts'
import { readOffer, receive, seconds } from '../../../support/plain-wallet.ts'
import { REDIRECT, refused, startIssuer } from './oauth-wallet.ts'

const UNKNOWN = refused('invalid_client', 401)

function attested(provider, aud, { claims = {}, header = {}, proof = {}, prover = undefined } = {}) {
  const key = newKey()
  return {
    'oauth-client-attestation': signWith(
      provider,
      { typ: 'oauth-client-attestation+jwt', x5c: provider.x5c, ...header },
      { iss: 'https://maker.example', sub: 'wallet', exp: seconds() + 600, cnf: { jwk: key.jwk }, ...claims },
    ),
    'oauth-client-attestation-pop': signWith(
      prover ?? key,
      { typ: 'oauth-client-attestation-pop+jwt' },
      { iss: claims.sub ?? 'wallet', aud, iat: seconds(), jti: randomUUID(), ...proof },
    ),
  }
}

test('a client with a secret must send it, in the body or as Basic', async () => {
  const [client_id, client_secret] = ['https://shop.example', 'a long: secret+with%signs']
  const walletClients = [{ clientId: client_id, clientSecret: client_secret, redirectUris: [REDIRECT] }]
  const { offer, push, codeFor, token } = await startIssuer({ walletClients })
  const basic = (secret) => ({
    authorization: `Basic ${btoa(`${encodeURIComponent(client_id)}:${encodeURIComponent(secret)}`)}`,
  })
  const { issuer_state } = await offer()
  expect(await push({ issuer_state, client_id })).toMatchObject(UNKNOWN)
  expect(await push({ issuer_state, client_secret })).toMatchObject(UNKNOWN)
  const code = await codeFor({ issuer_state, client_id, client_secret })

  expect(await token({ code, client_id })).toMatchObject(UNKNOWN)
  expect(await token({ code, client_id, client_secret: 'wrong' })).toMatchObject(UNKNOWN)
  expect(await token({ code, client_id: 'another' }, basic(client_secret))).toMatchObject(UNKNOWN)
  const twice = await token({ code, client_id, client_secret }, basic(client_secret))
  expect(twice).toMatchObject(refused('invalid_request'))
  const wrong = await token({ code, client_id: undefined }, basic('wrong'))
  expect([wrong.status, wrong.headers.get('www-authenticate')]).toEqual([401, 'Basic realm="wallets"'])
  expect(await token({ code, client_id: undefined }, basic(client_secret))).toMatchObject({ status: 200 })
})

test('an attestation counts only from a trusted provider, with a fresh proof for this server', async () => {
  const root = await certify({ ca: true })
  const [chained, listed] = [await certify({ by: root }), newKey()]
  const walletProviders = [
    { certificate: root.pem },
    { issuer: 'https://maker.example', jwks: { keys: [listed.jwk] } },
  ]
  const { offer, push, post, issuer } = await startIssuer({
    walletProviders,
    walletAttestationRequired: true,
  })
  const { issuer_state } = await offer()
  const pushWith = (headers) => push({ issuer_state }, headers)
  const stranger = await certify({ by: await certify({ ca: true }) })
  const lapsed = await certify({ by: root, notAfter: new Date(Date.now() - 60_000) })
  const bad = {
    none: {},
    stranger: attested(stranger, issuer),
    lapsed: attested(lapsed, issuer),
    borrowedChain: attested(stranger, issuer, { header: { x5c: chained.x5c } }),
    otherIssuer: attested(listed, issuer, { claims: { iss: 'https://else.example' } }),
    otherType: attested(chained, issuer, { header: { typ: 'JWT' } }),
    expired: attested(chained, issuer, { claims: { exp: seconds() - 1 } }),
    otherClient: attested(chained, issuer, { claims: { sub: 'another' } }),
    otherAudience: attested(chained, `${issuer}2`),
    otherProver: attested(chained, issuer, { prover: newKey() }),
    oldProof: attested(chained, issuer, { proof: { iat: seconds() - 400 } }),
    noJti: attested(chained, issuer, { proof: { jti: undefined } }),
  }
  for (const [name, headers] of Object.entries(bad))
    expect(await pushWith(headers), name).toMatchObject(UNKNOWN)

  for (const headers of [attested(chained, issuer), attested(listed, issuer)]) {
    expect(await pushWith(headers)).toMatchObject({ status: 201 })
    expect(await pushWith(headers)).toMatchObject(UNKNOWN)
  }

  const challenged = (challenge) => pushWith(attested(chained, issuer, { proof: { challenge } }))
  const stale = await challenged('stale')
  expect(stale).toMatchObject(refused('use_attestation_challenge'))
  const { attestation_challenge } = (await post('/authorize/attestation-challenge', {})).body
  for (const challenge of [attestation_challenge, stale.headers.get('oauth-client-attestation-challenge')])
    expect(await challenged(challenge)).toMatchObject({ status: 201 })
})

test('a client that was attested cannot redeem its code as a public one', async () => {
  const provider = newKey()
  const { offer, codeFor, token, issuer } = await startIssuer({
    walletProviders: [{ jwks: { keys: [provider.jwk] } }],
  })
  const code = await codeFor({ issuer_state: (await offer()).issuer_state }, attested(provider, issuer))
  expect(await token({ code })).toMatchObject(UNKNOWN)
  expect(await token({ code, client_id: undefined }, attested(provider, issuer))).toMatchObject({
    status: 200,
  })
})

test.each([
  ['walletAttestationRequired', UNKNOWN],
  ['dPopRequired', refused('invalid_dpop_proof')],
])('%s binds configured credentials, and no pass', async (setting, refusal) => {
  const walletProviders = [{ jwks: { keys: [newKey().jwk] } }]
  const { offer, token, authorize, event, issuer, anonymous } = await startIssuer({
    walletProviders,
    [setting]: true,
  })
  expect(await token((await offer({ flow: 'pre_authorized_code' })).preAuthorized)).toMatchObject(refusal)
  const { answer } = await authorize({ issuer_state: (await offer()).issuer_state })
  expect(answer.error).toBe('invalid_request')
  const metadata = await anonymous.get('/.well-known/oauth-authorization-server/main')
  expect(metadata.require_pushed_authorization_requests).toBe(true)

  expect((await receive((await event.issue()).offerUri)).claims.iss).toBe(issuer)
  const { code } = readOffer((await event.issue()).offerUri)
  const { preAuthorized } = await offer({ flow: 'pre_authorized_code' })
  const untrusted = await token({ ...preAuthorized, 'pre-authorized_code': code }, attested(newKey(), issuer))
  expect(untrusted).toMatchObject({ status: 200 })
})

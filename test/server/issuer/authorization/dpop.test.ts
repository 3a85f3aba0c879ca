import { expect, test } from 'vitest'
import { newHolder, seconds } from '../../../support/plain-wallet.ts'
import { digest, refused, startIssuer } from './oauth-wallet.ts'

test('the token endpoint asks for a nonce, and refuses each kind of bad proof', async () => {
  const { offer, token, dpopKey, advance, issuer } = await startIssuer()
  const { preAuthorized } = await offer({ flow: 'pre_authorized_code', tx_code: '1234' })
  const send = (headers, tx_code = '1234') => token({ ...preAuthorized, tx_code }, headers)
  const key = await dpopKey()
  const bad = {
    garbage: { dpop: 'a.b.c' },
    type: await key.forToken({}, { typ: 'JWT' }),
    signer: await key.forToken({}, { jwk: (await newHolder()).jwk }),
    method: await key.forToken({ htm: 'GET' }),
    url: await key.forToken({ htu: `${issuer}/authorize/par` }),
    age: await key.forToken({ iat: seconds() - 400 }),
    jti: await key.forToken({ jti: undefined }),
    two: { dpop: `${(await key.forToken()).dpop}, ${(await key.forToken()).dpop}` },
  }
  for (const [name, headers] of Object.entries(bad))
    expect(await send(headers), name).toMatchObject(refused('invalid_dpop_proof'))

  const once = await key.forToken()
  expect(await send(once, '0000')).toMatchObject(refused('invalid_grant'))
  expect(await send(once)).toMatchObject(refused('invalid_dpop_proof'))

  expect(await send(await key.forToken({ nonce: undefined }))).toMatchObject(refused('use_dpop_nonce'))
  advance(241_000)
  const stale = await send(await key.forToken())
  expect(stale).toMatchObject(refused('use_dpop_nonce'))
  const answer = await send(await key.forToken({ nonce: stale.headers.get('dpop-nonce') }))
  expect(answer).toMatchObject({ status: 200, body: { token_type: 'DPoP' } })
})

test('a bound token works only with a fresh proof by its key', async () => {
  const { offer, token, credential, dpopKey } = await startIssuer()
  const [key, thief] = [await dpopKey(), await dpopKey()]
  const tokenWith = async (headers?) =>
    (await token((await offer({ flow: 'pre_authorized_code' })).preAuthorized, headers)).body.access_token
  const [bound, unbound] = [await tokenWith(await key.forToken()), await tokenWith()]
  for (const [error, headers] of [
    ['invalid_token', {}],
    ['invalid_token', { ...(await key.forCredential(bound)), authorization: `Bearer ${bound}` }],
    ['invalid_token', await thief.forCredential(bound)],
    ['invalid_token', await key.forCredential(unbound)],
    ['invalid_token', await key.forCredential('unknown')],
    ['invalid_dpop_proof', { authorization: `DPoP ${bound}` }],
    ['invalid_dpop_proof', await key.forCredential(bound, { ath: digest(unbound) })],
    ['invalid_dpop_proof', await key.forCredential(bound, { ath: undefined })],
    ['use_dpop_nonce', await key.forCredential(bound, { nonce: undefined })],
  ]) {
    const answer = await credential(bound, { headers })
    expect(answer).toMatchObject(refused(error, 401))
    expect(answer.headers.get('www-authenticate')).toContain(`DPoP error="${error}"`)
    expect(answer.headers.has('dpop-nonce')).toBe(error === 'use_dpop_nonce')
  }
  const request = { headers: await key.forCredential(bound), holder: await newHolder() }
  expect(await credential(bound, request)).toMatchObject({ status: 200 })
  expect(await credential(bound, request)).toMatchObject(refused('invalid_dpop_proof', 401))
})

test('dpop_jkt, or a proof on the pushed request, binds the code', async () => {
  const { offer, push, codeFor, token, dpopKey } = await startIssuer()
  const [key, thief] = [await dpopKey(), await dpopKey()]
  for (const [fields, headers] of [[{ dpop_jkt: key.jkt }], [{}, await key.at('/authorize/par')]]) {
    const { issuer_state } = await offer()
    const mixed = await push({ issuer_state, dpop_jkt: key.jkt }, await thief.at('/authorize/par'))
    expect(mixed).toMatchObject(refused('invalid_dpop_proof'))
    const code = await codeFor({ issuer_state, ...fields }, headers)
    expect(await token({ code })).toMatchObject(refused('invalid_dpop_proof'))
    expect(await token({ code }, await thief.forToken())).toMatchObject(refused('invalid_grant'))
    expect(await token({ code }, await key.forToken())).toMatchObject({ body: { token_type: 'DPoP' } })
  }
})

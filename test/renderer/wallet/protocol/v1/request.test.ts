import { expect, test, vi } from 'vitest'
import { readRequest } from '../../../../../renderer/wallet/protocol/v1/request.ts'
import { createSigner, sha256 } from '../../support.ts'

vi.stubGlobal('location', new URL('http://kiosk.test/wallet'))

const TYPE = 'oauth-authz-req+jwt'
const door = await createSigner()
const clientId = `x509_hash:${sha256(door.der)}`
const link = new URLSearchParams({ client_id: clientId })
const recipient = { kid: 'k', x: 'x', y: 'y' }
const keys = [{ alg: 'ES256' }, { ...recipient, alg: 'ECDH-ES', crv: 'P-256' }]
const request = {
  client_id: clientId,
  response_type: 'vp_token',
  response_mode: 'direct_post.jwt',
  response_uri: 'http://kiosk.test/response',
  nonce: 'n',
  state: 's',
  dcql_query: { credentials: [] },
  client_metadata: { client_name: 'Gala · Main door', jwks: { keys } },
}

test('a signed request gives the door, the nonce and the key to encrypt to', async () => {
  expect(await readRequest(await door.sign(TYPE, request), link)).toMatchObject({
    name: 'Gala · Main door',
    nonce: 'n',
    state: 's',
    recipient,
  })
})

test('a request signed under another certificate than the link names is refused', async () => {
  const jwt = await (await createSigner()).sign(TYPE, request)
  await expect(readRequest(jwt, link)).rejects.toThrow('bad_request')
})

test.each([
  { client_id: 'x509_hash:other' },
  { response_mode: 'fragment' },
  { response_mode: 'query' },
  { transaction_data: ['e30'] },
  { response_type: 'code' },
  { nonce: undefined },
  { client_metadata: {} },
  { client_metadata: { jwks: { keys }, encrypted_response_enc_values_supported: ['A192GCM'] } },
])('a request with %o is refused', async (change) => {
  const jwt = await door.sign(TYPE, { ...request, ...change })
  await expect(readRequest(jwt, link)).rejects.toThrow(/^(bad|unsupported)_request$/)
})

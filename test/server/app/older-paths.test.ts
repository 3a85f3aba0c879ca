import { expect, test } from 'vitest'
import { claimsIn, publishedStatus, redeem } from '../../support/configured.ts'
import { startKiosk } from '../../support/kiosk.ts'

const config = {
  id: 'card',
  config: { format: 'dc+sd-jwt', display: [{ name: 'Card' }] },
  vct: { name: 'A card' },
  schema: { type: 'object' },
  statusManagement: true,
}

test.each(['/issuer-management', '/issuer-managment'])(
  '%s stores, lists and deletes configurations',
  async (path) => {
    const { api, anonymous } = await startKiosk()
    expect((await anonymous.call('POST', path, config)).status).toBe(401)
    await api.post(path, config)
    expect(await api.get(path)).toMatchObject([{ id: 'card' }])
    await api.delete(`${path}/card`)
    expect(await api.get('/credentials/config')).toEqual([])
  },
)

test('the paths without a tenant issue, describe, ask and revoke', async () => {
  const { api, anonymous, url } = await startKiosk()
  await api.post('/issuer-management/credentials', config)
  for (const path of ['/credentials', '/credentials/main']) {
    expect(await anonymous.get(`${path}/vct/card`)).toMatchObject({ name: 'A card' })
    expect(await anonymous.get(`${path}/schema/card`)).toMatchObject({ type: 'object' })
  }
  expect((await anonymous.get('/.well-known/openid-credential-issuer')).credential_issuer).toBe(`${url}/main`)
  expect((await anonymous.get('/.well-known/oauth-authorization-server')).issuer).toBe(`${url}/main`)
  expect(await anonymous.get('/.well-known/jwks.json')).toHaveProperty('keys')
  expect(await anonymous.post('/vci/nonce')).toHaveProperty('c_nonce')

  const offer = await api.post('/vci/offer', { response_type: 'uri', credentialConfigurationIds: ['card'] })
  const claims = claimsIn(await (await redeem(offer)).request())
  await api.post('/status-management', { sessionId: offer.session, status: 2 })
  expect(await publishedStatus(claims)).toBe(2)
  await api.call('POST', `/status-management/${offer.session}`)
  expect(await publishedStatus(claims)).toBe(1)
  expect(await anonymous.get('/status-management/status-list')).toBe(
    await anonymous.get(claims.status.status_list.uri),
  )

  const dcql_query = { credentials: [{ id: 'c', format: 'dc+sd-jwt', meta: { vct_values: [claims.vct] } }] }
  await api.post('/presentation-management', { id: 'ask', dcql_query })
  const { session } = await api.post('/oid4vp', { response_type: 'uri', requestId: 'ask' })
  expect((await anonymous.call('GET', `/oid4vp/request/ask/${session}`)).status).toBe(200)
})

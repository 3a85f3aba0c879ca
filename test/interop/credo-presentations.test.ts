import { expect, test } from 'vitest'
import { PASS_VCT_PREFIX } from '../../shared/passes/passes.ts'
import { forkKiosk } from '../support/kiosk.ts'
import { credoWallet } from './credo.ts'

test('Credo answers a request of the verifier service, by GET and by POST, until it is revoked', async () => {
  const { api, anonymous, event, setStatus } = await forkKiosk()
  const wallet = await credoWallet(await anonymous.get('/main/authority.pem'))
  const pass = await event.issue()
  await wallet.receive(pass.offerUri)
  const meta = { vct_values: [PASS_VCT_PREFIX + event.id] }
  await api.post('/presentation-management', {
    id: 'guest',
    dcql_query: { credentials: [{ id: 'pass', format: 'dc+sd-jwt', meta, claims: [{ path: ['name'] }] }] },
    redirectUri: 'https://shop.example/done',
    verifierInfo: [{ format: 'example', data: { role: 'cloakroom' }, credential_ids: ['pass'] }],
  })
  const open = (request_uri_method?) =>
    api.post('/presentation-management/request', {
      response_type: 'uri',
      requestId: 'guest',
      request_uri_method,
    })

  for (const method of ['get', 'post']) {
    const { uri, session } = await open(method)
    const { body } = await wallet.present(uri)
    const { status, credentials, responseCode } = await api.get(`/session/${session}`)
    expect(status).toBe('completed')
    expect(body).toEqual({ redirect_uri: `https://shop.example/done?response_code=${responseCode}` })
    expect(credentials).toMatchObject([{ id: 'pass', values: { name: 'Ada Lovelace' } }])
    expect(credentials[0].values).not.toHaveProperty('tier')
  }
  await setStatus(pass, 'revoked')
  expect(await wallet.present((await open()).uri)).toMatchObject({ status: 400, body: { error: 'revoked' } })
})

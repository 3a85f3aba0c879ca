import { expect, test } from 'vitest'
import { startKiosk } from '../../../support/kiosk.ts'
import { MEMBER_QUERY, newKey, signWith } from '../../../support/other-issuer.ts'
import { fetchRequest } from '../../../support/plain-wallet.ts'
import { serviceAt } from '../../../support/presentations.ts'

const PATH = '/presentation-management'

test('a configuration is stored, replaced, read and removed, and nulls count as missing', async () => {
  const kiosk = await startKiosk()
  const [{ api }, { configure }] = [kiosk, serviceAt(kiosk)]
  const first = await configure({ registrationCert: null, webhook: null, createdAt: '2022-04-13T15:42:05Z' })
  expect(first).toEqual({
    id: 'member',
    dcql_query: MEMBER_QUERY,
    createdAt: expect.not.stringMatching(/^2022/),
  })
  kiosk.advance(1000)
  const second = await configure({ webhook: 'https://shop.example/hook' })
  expect(second).toEqual({ ...first, webhook: { url: 'https://shop.example/hook' } })
  expect(await api.get(PATH)).toEqual([second])
  expect(await api.get(`${PATH}/member`)).toEqual(second)

  await api.delete(`${PATH}/member`)
  expect(await api.get(PATH)).toEqual([])
  expect((await api.call('DELETE', `${PATH}/member`)).status).toBe(404)
  const request = await api.call('POST', `${PATH}/request`, { response_type: 'uri', requestId: 'member' })
  expect(request.status).toBe(404)
  const [logged] = (await api.get('/v1/audit?kind=issuers')).items
  expect(logged).toMatchObject({ action: 'presentation.removed', label: 'member' })
})

test("an invalid configuration is refused with the field's path", async () => {
  const { api } = await startKiosk()
  for (const [path, change] of [
    ['id', { id: 'a/b' }],
    ['id', { id: '..' }],
    ['dcql_query', { dcql_query: null }],
    ['dcql_query.credentials', { dcql_query: {} }],
    ['lifeTime', { lifeTime: 0 }],
    ['webhook.url', { webhook: { url: 'file:///hook' } }],
    ['redirectUri', { redirectUri: 'javascript:alert(1)' }],
    ['registrationCert', { registrationCert: 'not a JWT' }],
    ['registrationCert', { registrationCert: 7 }],
    ['acceptedIssuers.1', { acceptedIssuers: ['venue', 'nobody'] }],
    ['verifierInfo.0.data', { verifierInfo: [{ format: 'jwt' }] }],
    [
      'verifierInfo.0.credential_ids',
      { verifierInfo: [{ format: 'jwt', data: 'a', credential_ids: ['x'] }] },
    ],
  ]) {
    const { status, body } = await api.call('POST', PATH, {
      id: 'member',
      dcql_query: MEMBER_QUERY,
      ...change,
    })
    expect([status, body.message.split(':')[0]]).toEqual([400, path])
  }
  expect(await api.get(PATH)).toEqual([])
})

test('a request carries the registration certificate, attestations and the public URL', async () => {
  const kiosk = await startKiosk()
  const { configure, open } = serviceAt(kiosk)
  const requestWith = async (more) => (await configure(more), fetchRequest(await open()))
  const jwt = signWith(newKey(), { typ: 'rc-rp+jwt' }, { sub: 'Old Mill' })
  for (const registrationCert of [jwt, { jwt }, { id: 'r1', body: jwt }])
    expect((await requestWith({ registrationCert })).verifier_info).toEqual([{ format: 'jwt', data: jwt }])
  expect(await requestWith({ registrationCert: { id: 'r1', body: {} } })).not.toHaveProperty('verifier_info')
  const verifierInfo = [{ format: 'role', data: { role: 'bar' }, credential_ids: ['card'] }]
  expect((await requestWith({ verifierInfo })).verifier_info).toEqual(verifierInfo)

  const ofType = (vct) => ({ credentials: [{ id: 'a', format: 'dc+sd-jwt', meta: { vct_values: [vct] } }] })
  const request = await requestWith({ dcql_query: ofType('<PUBLIC_URL>/credentials/vct/pid') })
  expect(request.dcql_query).toEqual(ofType(`${kiosk.url}/main/credentials/vct/pid`))
})

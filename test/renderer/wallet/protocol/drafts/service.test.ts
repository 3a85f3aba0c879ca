// The wallet's protocol code against the real verifier's drafts.
import { expect, test, vi } from 'vitest'
import { passesFor } from '../../../../../renderer/wallet/plan-answer.ts'
import { answerRequest } from '../../../../../renderer/wallet/protocol/v1/response.ts'
import { configure, offerOf } from '../../../../support/configured.ts'
import { startKiosk } from '../../../../support/kiosk.ts'
import { configureCrew } from '../../../../support/w3c-wallet.ts'
import { openRequest, show, take } from '../../steps.ts'

vi.stubGlobal('location', new URL('http://127.0.0.1:1/wallet'))

const credentials = [
  {
    id: 'member',
    format: 'dc+sd-jwt',
    meta: { vct_values: ['urn:example:member'] },
    claims: [{ path: ['level'] }],
  },
  {
    id: 'crew',
    format: 'jwt_vc_json',
    meta: { type_values: [['CrewCard']] },
    claims: [{ path: ['credentialSubject', 'name'] }],
  },
]

test('an SD-JWT and a W3C card are accepted in each dialect and setting', async () => {
  const kiosk = await startKiosk()
  await configure(kiosk)
  await configureCrew(kiosk)
  const held = []
  for (const { id } of credentials)
    held.push(
      await take((await offerOf(kiosk, { dialect: 'draft13', credentialConfigurationIds: [id] })).uri),
    )
  const cases = [
    ['1.0', undefined, 'certificate'],
    ['draft18', {}, 'did'],
    ['draft20', { didMethod: 'jwk', responseMode: 'direct_post.jwt' }, 'did'],
    ['draft20', { requestBy: 'value', definitionBy: 'reference', metadataBy: 'reference' }, 'did'],
    ['draft20', { responseMode: 'direct_post.jwt', encryptResponse: true }, 'did'],
    ['draft20', { clientIdScheme: 'redirect_uri' }, 'unsigned'],
    [
      'draft18',
      {
        clientIdScheme: 'redirect_uri',
        requestBy: 'value',
        definitionBy: 'reference',
        metadataBy: 'reference',
      },
      'unsigned',
    ],
  ]
  for (const [index, [dialect, drafts, proof]] of cases.entries()) {
    const requestId = `r${index}`
    await kiosk.api.post('/presentation-management', {
      id: requestId,
      dcql_query: { credentials },
      dialect,
      drafts,
    })
    const { uri } = await kiosk.api.post('/presentation-management/request', {
      response_type: 'uri',
      requestId,
    })
    const { request, outcome } = await show(uri, held)
    expect([index, request.proof, outcome]).toMatchObject([index, proof, { admitted: true }])
  }
})

test('a pass opens a door that asks in draft 20, once', async () => {
  const { api, event } = await startKiosk()
  const pass = await take((await event.issue()).offerUri)
  await api.patch(`/v1/locks/${event.lockId}`, { dialect: 'draft20', link: 'openid4vp' })
  async function checkIn() {
    const request = await openRequest((await api.post(`/v1/locks/${event.lockId}/challenges`)).uri)
    expect(request.draft).toBeDefined()
    const [{ answers }] = await passesFor(request, [pass])
    return answerRequest(request, answers)
  }
  expect(await checkIn()).toMatchObject({ admitted: true })
  expect(await checkIn()).toEqual({ admitted: false, reason: 'already_used' })
})

import { expect, test } from 'vitest'
import { bodyOf, draftOf } from '../../../../renderer/admin/presentations/request-draft.ts'

test('saving an untouched form keeps what the form does not show', () => {
  const saved = {
    id: 'pid',
    description: 'Identity',
    dcql_query: {
      credentials: [{ id: 'pid', format: 'dc+sd-jwt', multiple: true, meta: { vct_values: ['a'] } }],
    },
    acceptedIssuers: ['venue'],
    webhook: {
      url: 'https://shop.example/hook',
      auth: { type: 'apiKey', config: { headerName: 'x-key', value: 'secret' } },
      headers: { 'x-shop': '1' },
    },
    redirectUri: 'https://shop.example/done',
    lifeTime: 60,
    request_uri_method: 'post',
    registrationCert: { id: 'registrar-7', body: {} },
    verifierInfo: [{ format: 'jwt', data: 'a.b.c' }],
  }
  expect(bodyOf(draftOf(saved), saved)).toEqual(saved)
})

test.each(['member', 'age', 'pass'])('a %s query opens in its own form again', (kind) => {
  const draft = draftOf()
  Object.assign(draft.query, { kind, cardTypes: 'urn:card', eventId: 'ball' })
  const saved = bodyOf(draft)
  expect(draftOf(saved).query.kind).toBe(kind)
  expect(bodyOf(draftOf(saved), saved)).toEqual(saved)
})

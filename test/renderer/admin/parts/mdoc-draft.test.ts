import { expect, test } from 'vitest'
import { askingOf, newQueryDraft, queryDraftOf } from '../../../../renderer/admin/parts/query/query-draft.ts'
import { checkedQuery } from '../../../../server/verifier/query.ts'

test('an mdoc is asked for by namespace and element, and opens in its form again', async () => {
  const claims = ['name', 'org.iso.18013.5.1.given_name'].map((path) => ({ path, values: '' }))
  const card = {
    ...newQueryDraft(),
    format: 'mso_mdoc',
    cardTypes: 'org.example.1',
    claims,
    identifyBy: 'number',
  }
  const asking = askingOf(card)
  const [query] = (await checkedQuery(asking.credentialQuery, 'query')).credentials
  expect(query.meta).toEqual({ doctype_value: 'org.example.1' })
  expect(query.claims.map(({ path }) => path)).toEqual([
    ['org.example.1', 'name'],
    ['org.iso.18013.5.1', 'given_name'],
    ['org.example.1', 'number'],
  ])
  expect(queryDraftOf(asking)).toEqual(card)
})

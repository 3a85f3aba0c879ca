import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { askingOf, newQueryDraft, queryDraftOf } from '../../../../renderer/admin/parts/query/query-draft.ts'
import { checkedQuery, meetsQuery } from '../../../../server/verifier/query.ts'
import '../../../support/seed.ts'

const name = fc.stringMatching(/^[a-z_]{1,6}(\.[a-z\d]{1,4})?$/)
const path = fc.oneof(name, fc.constantFrom('["a.b"]', '["roles", 0]', ' name '))
const values = fc.oneof(fc.string(), fc.constantFrom('', '7, 07', 'true', 'gold, silver'))
const drafts = fc.record({
  kind: fc.constantFrom('member', 'age', 'pass'),
  cardTypes: name,
  claims: fc.array(fc.record({ path, values }), { maxLength: 4 }),
  identifyBy: fc.oneof(fc.constant(''), path),
  age: fc.integer({ min: 1, max: 120 }),
  eventId: fc.stringMatching(/^\w{8}$/),
})
const queryOf = (fields) => askingOf({ ...newQueryDraft(), ...fields }).credentialQuery.credentials[0]

test('what the form makes is valid DCQL, and opens in the same form again', async () => {
  await fc.assert(
    fc.asyncProperty(drafts, async (draft) => {
      const asking = JSON.parse(JSON.stringify(askingOf({ ...newQueryDraft(), ...draft })))
      await checkedQuery(asking.credentialQuery, 'query')
      const reopened = queryDraftOf(asking)
      expect(reopened.kind).toBe(draft.kind)
      expect(askingOf(reopened)).toEqual(asking)
    }),
  )
})

test('a query that says more than the form can opens as DCQL, unchanged', () => {
  const card = queryOf({ cardTypes: 'card' })
  for (const more of [{ multiple: true }, { claims: [{ path: ['level'], values: [7] }] }]) {
    const asking = { credentialQuery: { credentials: [{ ...card, ...more }] }, identifyBy: ['a.b', 0] }
    expect(queryDraftOf(asking).kind).toBe('dcql')
    expect(askingOf(queryDraftOf(asking))).toEqual(asking)
  }
})

test('where no door judges, an age is met only by a flag that is true', () => {
  const { credentials } = askingOf({ ...newQueryDraft(), kind: 'age', age: 18 }).credentialQuery
  const meets = (claims) =>
    credentials.some((query) => meetsQuery(query, { vct: 'urn:eudi:pid:de:1', ...claims }))
  const flags = [{ 18: true }, { 21: true }, { 18: false }, { 16: true }]
  expect(flags.map((age_equal_or_over) => meets({ age_equal_or_over }))).toEqual([true, true, false, false])
  expect(meets({ birthdate: '2020-01-01' })).toBe(false)
})

test('a required value is met as text or as a number', () => {
  const query = queryOf({ cardTypes: 'card', claims: [{ path: 'level', values: '7, gold' }] })
  const met = [7, '7', 'gold', 8].map((level) => meetsQuery(query, { vct: 'card', level }))
  expect(met).toEqual([true, true, true, false])
})

test('a W3C card asks under its subject, and opens in its form again, as a definition does', () => {
  const card = { ...newQueryDraft(), format: 'ldp_vc', cardTypes: 'Crew, Press', identifyBy: 'number' }
  const asking = askingOf(card)
  expect(asking.identifyBy).toEqual(['credentialSubject', 'number'])
  expect(asking.credentialQuery.credentials[0].meta).toEqual({ type_values: [['Crew'], ['Press']] })
  expect(queryDraftOf(asking)).toEqual(card)
  const written = { ...newQueryDraft(), kind: 'definition', definition: '{}', allowBearer: true }
  expect(queryDraftOf(askingOf(written))).toEqual(written)
})

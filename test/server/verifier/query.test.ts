import { DcqlQuery } from 'dcql'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkedQuery, isComplete, meetsQuery, select } from '../../../server/verifier/query.ts'
import { kioskWithClub } from '../../support/credential-door.ts'
import { MEMBER, MEMBER_QUERY } from '../../support/other-issuer.ts'
import { bind, encryptAnswer, fetchRequest, postAnswer } from '../../support/plain-wallet.ts'
import { noVectors, readVector, vectorNames } from '../../support/vectors.ts'

test.skipIf(noVectors)(
  "the specification's queries are valid, and its paths select what it says",
  async () => {
    const names = vectorNames('dcql').filter((name) => name !== 'claims-paths.json')
    expect(names).toHaveLength(9)
    for (const name of names)
      expect(await checkedQuery(readVector('dcql', name), 'query')).toEqual(readVector('dcql', name))
    const { credential, cases } = readVector('dcql', 'claims-paths.json')
    for (const { path, selects } of cases) expect(select(credential, path)).toEqual(selects)
  },
)

test('matching agrees with the dcql library', async () => {
  const value = fc.constantFrom('a', 'b', 1, true, false)
  const claims = fc.record(
    {
      vct: fc.constantFrom('x', 'y'),
      p: value,
      q: fc.record({ r: value }),
      list: fc.array(value, { minLength: 1, maxLength: 2 }),
    },
    { requiredKeys: ['vct'], noNullPrototype: true },
  )
  const claim = fc.record(
    {
      path: fc.constantFrom(['p'], ['q', 'r'], ['list', 0], ['list', 1], ['list', null], ['none']),
      values: fc.array(value, { minLength: 1, maxLength: 3 }),
    },
    { requiredKeys: ['path'] },
  )
  const sets = (ids) => fc.array(fc.subarray(ids, { minLength: 1 }), { minLength: 1, maxLength: 2 })
  const credential = (id) =>
    fc.record(
      {
        id: fc.constant(id),
        format: fc.constant('dc+sd-jwt'),
        meta: fc.record({ vct_values: fc.subarray(['x', 'y'], { minLength: 1 }) }),
        claims: fc.tuple(claim, claim).map((both) => both.map((one, index) => ({ ...one, id: `c${index}` }))),
        claim_sets: sets(['c0', 'c1']),
      },
      { requiredKeys: ['id', 'format', 'meta', 'claims'] },
    )
  const query = fc.record(
    {
      credentials: fc.tuple(credential('one'), credential('two')),
      credential_sets: fc.array(fc.record({ options: sets(['one', 'two']) }), { minLength: 1, maxLength: 2 }),
    },
    { requiredKeys: ['credentials'] },
  )
  const outcomes = new Set()
  await fc.assert(
    fc.property(query, fc.array(claims, { minLength: 1, maxLength: 4 }), (asked, held) => {
      const answered = asked.credentials
        .filter((one) => held.some((card) => meetsQuery(one, card)))
        .map(({ id }) => id)
      const cards = held.map((card) => ({
        credential_format: 'dc+sd-jwt',
        vct: card.vct,
        claims: card,
        cryptographic_holder_binding: true,
      }))
      const { can_be_satisfied } = DcqlQuery.query(DcqlQuery.parse(structuredClone(asked)), cards)
      outcomes.add(can_be_satisfied)
      expect(isComplete(asked, answered)).toBe(can_be_satisfied)
    }),
    { numRuns: 500 },
  )
  expect(outcomes.size).toBe(2)
})

test('an invalid query is refused with its path', async () => {
  const [card] = MEMBER_QUERY.credentials
  await expect(
    checkedQuery({ credentials: [{ ...card, claims: [{ path: 'name' }] }] }, 'query'),
  ).rejects.toThrow(/^query\.credentials\.0/)
  await expect(checkedQuery({ credentials: [card, card] }, 'query')).rejects.toMatchObject({
    code: 'invalid_query',
  })
  await expect(checkedQuery({ credentials: [] }, 'query')).rejects.toMatchObject({ code: 'invalid_query' })
})

test('a door can ask for a card and an age, or else a staff badge', async () => {
  const kind = (id, claims) => ({
    id,
    format: 'dc+sd-jwt',
    meta: { vct_values: [id === 'card' ? MEMBER : id] },
    claims,
  })
  const { club, challenge } = await kioskWithClub({
    credentialQuery: {
      credentials: [
        kind('card'),
        kind('age', [{ path: ['age_equal_or_over', '18'], values: [true] }]),
        kind('staff'),
      ],
      credential_sets: [{ options: [['card', 'age'], ['staff']] }],
    },
  })
  const reasonFor = async (cards) => {
    const request = await fetchRequest(await challenge())
    const entries = Object.entries(cards).map(async ([id, held]) => [id, [await bind(await held, request)]])
    const response = await encryptAnswer(request, {
      vp_token: Object.fromEntries(await Promise.all(entries)),
    })
    return (await postAnswer(request, { response })).body.error ?? 'ok'
  }
  const age = (over18, idx = 0) => club.card(idx, { age_equal_or_over: { 18: over18 } }, { vct: 'age' })
  const card = club.card()
  expect(await reasonFor({ card, age: age(true) })).toBe('ok')
  expect(await reasonFor({ staff: club.card(0, {}, { vct: 'staff' }) })).toBe('ok')
  expect(await reasonFor({ card, age: age(true, 64) })).toBe('status_unknown')
  for (const cards of [{ card }, { card, age: age(false) }, { card, age: age('true') }, { staff: card }]) {
    expect(await reasonFor(cards)).toBe('query_not_met')
  }
})

import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { passDefinition } from '../../../../server/door/door-demand.ts'
import { passQuery } from '../../../../server/passes/pass-credential.ts'
import { dcqlCriteria } from '../../../../server/verifier/criteria.ts'
import { checkedDefinition } from '../../../../server/verifier/definitions/checked.ts'
import { definitionFrom, queryFrom } from '../../../../server/verifier/definitions/derive.ts'
import { readSubmission } from '../../../../server/verifier/definitions/submission.ts'
import { checkedQuery } from '../../../../server/verifier/query.ts'
import { noVectors, readVector, vectorNames } from '../../../support/vectors.ts'
import { asking, criteriaOf } from './support.ts'

const value = fc.constantFrom('x', 1, true)
const few = (item, minLength = 1) => fc.uniqueArray(item, { minLength, maxLength: 2 })
const type = fc.constantFrom('A', 'B', 'C')
const credential = fc
  .tuple(
    fc.constantFrom('sd-jwt', 'jwt-vc', 'ldp-vc'),
    few(type),
    fc.record({ a: value, "b's": value, list: few(value) }, { requiredKeys: [] }),
  )
  .map(([family, types, claims]) => ({
    family,
    types,
    proofs: { issuer: [['ES256', 'DataIntegrityProof']], holder: [] },
    claims: { ...claims, ...(family === 'sd-jwt' ? { vct: types[0] } : { type: types }) },
  }))
const claim = fc.record(
  { path: fc.constantFrom(['a'], ["b's"], ['list', null], ['list', 1]), values: few(value) },
  { requiredKeys: ['path'] },
)
const wanted = fc
  .tuple(
    fc.constantFrom('dc+sd-jwt', 'jwt_vc_json', 'ldp_vc'),
    few(few(type)),
    claim,
    claim,
    fc.option(few(few(fc.constantFrom('p', 'q')))),
  )
  .map(([format, types, p, q, claim_sets]) => ({
    format,
    meta: format === 'dc+sd-jwt' ? { vct_values: types[0] } : { type_values: types },
    claims: [
      { id: 'p', ...p },
      { id: 'q', ...q },
    ],
    ...(claim_sets && { claim_sets }),
  }))
const IDS = ['one', 'two', 'three']
const subsets = IDS.reduce((all, id) => all.flatMap((ids) => [ids, [...ids, id]]), [[]])

test('a query, its definition and the query derived from that accept the same credentials', async () => {
  let accepted = 0
  const check = fc.asyncProperty(
    wanted,
    fc.array(credential, { minLength: 40, maxLength: 40 }),
    async (one, credentials) => {
      const query = { credentials: [{ id: 'card', ...one }] }
      const { value: definition } = definitionFrom(query)
      fc.pre(!!definition)
      const back = await checkedQuery(queryFrom(definition).value ?? query, 'query')
      const all = [dcqlCriteria(query), criteriaOf(definition), dcqlCriteria(back)]
      for (const shown of credentials) {
        const [written, ...derived] = all.map((criteria) => criteria.meets('card', shown))
        expect(derived).toEqual([written, written])
        accepted += Number(written)
      }
    },
  )
  await fc.assert(check, { seed: 8, numRuns: 200 })
  expect(accepted).toBeGreaterThan(100)
})

test('sets of credentials and their submission requirements are complete alike', async () => {
  const set = fc.record({ options: few(few(fc.constantFrom(...IDS))), required: fc.boolean() })
  const credentials = IDS.map((id) => ({ id, format: 'dc+sd-jwt', meta: { vct_values: [id] } }))
  const check = fc.property(few(set), (credential_sets) => {
    const query = { credentials, credential_sets }
    const definition = definitionFrom(query).value
    const all = [dcqlCriteria(query), criteriaOf(definition), dcqlCriteria(queryFrom(definition).value)]
    const named = credential_sets.flatMap(({ options }) => options.flat())
    for (const ids of subsets.filter((ids) => ids.every((id) => named.includes(id))))
      expect(new Set(all.map((criteria) => criteria.isComplete(ids))).size).toBe(1)
  })
  await fc.assert(check, { seed: 8 })
})

const picking = (rule) => ({
  id: 'door',
  format: { jwt_vc: {} },
  input_descriptors: IDS.map((id) => ({ id, group: ['all', id], constraints: {} })),
  submission_requirements: [rule],
})

test.each([
  [{ count: 2 }, [2]],
  [{ min: 2 }, [2, 3]],
  [{ max: 2 }, [1, 2]],
])('pick %j takes %j credentials', (bounds, sizes) => {
  const { isComplete } = criteriaOf(picking({ rule: 'pick', from: 'all', ...bounds }))
  expect([0, 1, 2, 3].filter((size) => isComplete(IDS.slice(0, size)))).toEqual(sizes)
})

test('one credential counts once, also in nested requirements', () => {
  for (const from of [{ from: 'all' }, { from_nested: IDS.map((from) => ({ rule: 'all', from })) }]) {
    const definition = picking({ rule: 'pick', count: 2, ...from })
    const { isComplete } = criteriaOf(definition)
    expect([isComplete(['one', 'two'], ['a', 'b']), isComplete(['one', 'two'], ['a', 'a'])]).toEqual([
      true,
      false,
    ])
    expect(queryFrom(definition).value.credential_sets[0].options).toHaveLength(3)
  }
})

test('a descriptor with several formats becomes a choice, whose ids the definition answers to', async () => {
  const definition = asking([{ path: ['$.credentialSubject.name'] }], {}, { id: 'a card' })
  const { credentials, credential_sets } = await checkedQuery(queryFrom(definition).value, 'query')
  expect(credentials.map(({ format }) => format)).toEqual(['jwt_vc_json', 'ldp_vc'])
  expect(credential_sets).toEqual([{ options: credentials.map(({ id }) => [id]) }])
  expect(credentials.map(({ id }) => criteriaOf(definition).isComplete([id]))).toEqual([true, true])
})

test.each([
  [asking([{ path: ['$.vc.age'], filter: { minimum: 18 } }]), 'filter'],
  [asking([{ path: ['$.vc..age'] }]), 'path'],
  [asking([{ path: ['$.name'] }]), 'type'],
  [asking([], { subject_is_issuer: 'required' }), 'subject'],
])('DCQL says why it cannot be derived (%#)', (definition, obstacle) => {
  expect(queryFrom(definition)).toMatchObject({
    obstacle,
    reason: expect.stringContaining('input_descriptors.0'),
  })
})

test("a pass door's definition takes a pass in either format, and no other event's", () => {
  const sdJwt = { family: 'sd-jwt', claims: { vct: 'urn:gatehouse:pass:e', name: 'Ada' } }
  const claims = {
    type: ['VerifiableCredential', 'urn:gatehouse:pass:e'],
    credentialSubject: { name: 'Ada' },
  }
  const w3c = { family: 'jwt-vc', claims, proofs: { issuer: [['ES256']], holder: [] } }
  const met = (definition) => [sdJwt, w3c].map((pass) => criteriaOf(definition).meets('pass', pass))
  expect([met(passDefinition('e')), met(passDefinition('f'))]).toEqual([
    [true, true],
    [false, false],
  ])
  expect(met(definitionFrom(passQuery('e')).value)).toEqual([true, false])
})

test.skipIf(noVectors)("the specification's definitions and submissions are read", () => {
  for (const name of vectorNames('presentation-exchange/definitions')) {
    const vector = readVector('presentation-exchange/definitions', name)
    const given = name.startsWith('VC_') ? { input_descriptors: [vector] } : vector
    // One example misspells a keyword. To ignore it would let in any date of birth.
    const text = JSON.stringify(given)
    if (text.includes('forrmat'))
      expect(() => checkedDefinition(given, name)).toThrow('forrmatMaximum: is not enforced')
    const mended = JSON.parse(text.replace('forrmat', 'format'))
    expect(checkedDefinition(mended, name)).toMatchObject(mended.presentation_definition ?? mended)
  }
  for (const name of vectorNames('presentation-exchange/submissions')) {
    const vector = readVector('presentation-exchange/submissions', name)
    const { presentation_submission } = vector.vp ?? vector
    expect(readSubmission(presentation_submission)).toEqual(presentation_submission)
  }
})

test.skipIf(noVectors)("the specification's DCQL queries are derived, or say why not", () => {
  const queries = vectorNames('dcql')
    .map((name) => readVector('dcql', name))
    .filter((one) => one.credentials)
  expect(queries).toHaveLength(9)
  for (const query of queries) {
    const { value, reason } = definitionFrom(query)
    if (value) expect(checkedDefinition(value, 'pd')).toEqual(value)
    else expect(reason).toMatch(/^credentials\.\d\.(format|claim_sets|meta.type_values): /)
  }
})

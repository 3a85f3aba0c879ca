import { Ajv } from 'ajv'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkedDefinition } from '../../../../server/verifier/definitions/checked.ts'
import { Budget } from '../../../../shared/presentation-exchange/budget.ts'
import { find, keysTo, parsePath, writePath } from '../../../../shared/presentation-exchange/json-path.ts'
import { asking, criteriaOf, meets } from './support.ts'

const seed = 8
const valuesAt = (value, path) => find(value, parsePath(path), new Budget()).map((one) => one.value)

test.each([
  ['$.a[0].b', [1]],
  ['$[\'a\'][*]["b"]', [1, 2]],
  ['$.a.*.b', [1, 2]],
  ['$..b', [3, 1, 2]],
  ["$..['b']", [3, 1, 2]],
  ["$.a[?(@.c == 'x')].b", [2]],
  ['$.a[?(@.b==1)].b', [1]],
  ['$.@context', ['c']],
  ['$.a.length', []],
  ['$.constructor', []],
  ['$.__proto__', []],
])('%s selects %j', (path, values) => {
  expect(valuesAt({ a: [{ b: 1 }, { b: 2, c: 'x' }], b: 3, '@context': 'c' }, path)).toEqual(values)
})

test('every value in a document is found again by the path that is written for it', async () => {
  const check = fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => {
    for (const found of find(value, parsePath('$..*'), new Budget()))
      expect(valuesAt(value, writePath(keysTo(found)))).toEqual([found.value])
  })
  await fc.assert(check, { seed })
})

test.each([
  [{ type: 'number', minimum: 18, exclusiveMaximum: 65 }, [18, 64.5], [17, 65, '20']],
  [{ minimum: 18 }, [18], ['3', null, [20]]],
  [{ pattern: '^a\\d+$' }, ['a1'], ['ba1', ['a1'], {}]],
  [{ type: 'boolean', pattern: 'true' }, [true], [false]],
  [{ format: 'date', formatMaximum: '2008-12-21' }, ['2008-12-21'], ['2008-12-22', '2001-02-30', 'soon', 5]],
  [
    { format: 'date-time', formatExclusiveMinimum: '2026-01-01' },
    ['2026-01-01T00:00:00-01:00'],
    ['2026-01-01T00:30:00+01:00'],
  ],
  [{ format: 'email' }, ['ada@example.org'], ['ada']],
  [{ const: { a: [1] } }, [{ a: [1] }], [{ a: [1], b: 1 }, { a: { 0: 1 } }]],
])('the filter %j', (filter, good, bad) => {
  const passes = (x) => meets({ path: ['$.x'], filter }, { x })
  expect([...good, ...bad].filter(passes)).toEqual(good)
})

test('filters that name their type agree with ajv', async () => {
  const plain = fc.constantFrom(0, 1, 2.5, 'a', 'ab', '', true, null)
  const small = fc.nat(2)
  const some = (type, keywords) =>
    fc.record({ type: fc.constant(type), ...keywords }, { requiredKeys: ['type'] })
  const { filter } = fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 3 },
      fc.record({ const: plain }),
      fc.record({ enum: fc.uniqueArray(plain, { minLength: 1 }) }),
      some('string', { minLength: small, maxLength: small, pattern: fc.constantFrom('^a', 'b$') }),
      some('number', { minimum: small, exclusiveMaximum: small }),
      some('integer', { maximum: small, exclusiveMinimum: small }),
      some('array', { contains: tie('filter'), items: tie('filter'), minItems: small, maxItems: small }),
      some('object', { properties: fc.record({ a: tie('filter') }), required: fc.constant(['a']) }),
      fc.record({ not: tie('filter') }),
      ...['allOf', 'anyOf', 'oneOf'].map((name) =>
        fc.record({ [name]: fc.array(tie('filter'), { minLength: 1, maxLength: 2 }) }),
      ),
    ),
  }))
  const value = fc.oneof(
    plain,
    fc.array(plain, { maxLength: 3 }),
    fc.record({ a: plain }, { requiredKeys: [] }),
  )
  const ajv = new Ajv({ strict: false })
  const check = fc.property(filter, fc.array(value, { minLength: 10 }), (filter, values) => {
    const theirs = ajv.compile(structuredClone(filter))
    for (const x of values) expect(meets({ path: ['$.x'], filter }, { x })).toBe(theirs(x))
  })
  await fc.assert(check, { seed, numRuns: 150 })
})

test.each([
  { type: 'string', const: 'Crew' },
  { type: 'string', pattern: '^Crew$' },
  { enum: ['Crew'] },
  { type: 'array', contains: { const: 'Crew' } },
  { not: { const: 'Press' } },
])('%j meets a list of types, or one', (filter) => {
  for (const path of ['$.type', '$.vc.type']) {
    const types = [['VerifiableCredential', 'Crew'], 'Crew', ['VerifiableCredential', 'Press']]
    expect(types.map((type) => meets({ path: [path], filter }, { type }))).toEqual([true, true, false])
  }
})

test('any path of a field will do, and an optional claim that is shown must pass', () => {
  const field = { path: ['$.a', '$.b'], filter: { const: 1 }, optional: true }
  expect([{}, { a: 2, b: 1 }, { a: 2 }].map((claims) => meets(field, claims))).toEqual([true, true, false])
  expect(meets({ path: ['$.vc.a'] }, { a: 1 }, 'sd-jwt')).toBe(false)
})

test('a catastrophic pattern ends, and a credential that takes too much work meets nothing', () => {
  const field = { path: ['$.x'], filter: { pattern: '^(a+)+$' } }
  expect(['a'.repeat(500), `${'a'.repeat(500)}!`, 'a'.repeat(1e6)].map((x) => meets(field, { x }))).toEqual([
    true,
    false,
    false,
  ])
  const nested = (depth) => Array.from({ length: depth }).reduce((a) => ({ a }), { b: 1 })
  expect([5, 300].map((depth) => meets({ path: ['$..a..a..a..b'] }, nested(depth)))).toEqual([true, false])
  expect(meets({ path: ['$..b'], filter: { not: { const: 1 } } }, nested(100_000))).toBe(false)
})

const FIELD = 'input_descriptors.0.constraints.fields.0'
const filtered = (filter) => asking([{ path: ['$.x'], filter }])
const ruled = (rule) => ({ ...asking([], {}, { group: ['A'] }), submission_requirements: [rule] })

test.each([
  [asking([{ path: ['$[(@.length-1)]'] }]), `${FIELD}.path.0`],
  [asking([{ path: ['$[?(@.constructor.constructor("return 1")())]'] }]), `${FIELD}.path.0`],
  [asking([{ path: ['$.x'], predicate: 'required' }]), `${FIELD}.predicate`],
  [filtered({ $ref: '#' }), `${FIELD}.filter.$ref`],
  [filtered({ contains: { uniqueItems: true } }), `${FIELD}.filter.contains.uniqueItems`],
  [filtered({ pattern: '(a)\\1' }), `${FIELD}.filter.pattern`],
  [filtered({ pattern: '(a{900}){900}' }), `${FIELD}.filter.pattern`],
  [filtered({ format: 'ipv4' }), `${FIELD}.filter.format`],
  [filtered({ formatMinimum: '2020-01-01' }), `${FIELD}.filter.format`],
  [
    asking([], { statuses: { revoked: { directive: 'allowed' } } }),
    'input_descriptors.0.constraints.statuses.revoked.directive',
  ],
  [
    asking([], { is_holder: [{ field_id: ['x'], directive: 'required' }] }),
    'input_descriptors.0.constraints.is_holder',
  ],
  [asking([], {}, { format: { mso_mdoc: {} } }), 'input_descriptors.0.format.mso_mdoc'],
  [asking([], {}, { format: { ldp_vc: { alg: ['ES256'] } } }), 'input_descriptors.0.format.ldp_vc.alg'],
  [{ ...asking([]), frame: {} }, 'frame'],
  [ruled({ rule: 'pick', count: 2, from: 'A' }), 'submission_requirements.0'],
  [ruled({ rule: 'all', from: 'B' }), 'submission_requirements.0.from'],
])('what is not enforced is refused by its path (%#)', (definition, path) => {
  expect(() => checkedDefinition(definition, 'pd')).toThrow(`pd.${path}: `)
})

test('a definition that is too deep or too long is refused', () => {
  const deep = Array.from({ length: 5000 }).reduce((not) => ({ not }), {})
  expect(() => checkedDefinition(filtered(deep), 'pd')).toThrow('levels deep')
  expect(() => checkedDefinition(filtered({ const: 'a'.repeat(40_000) }), 'pd')).toThrow('characters')
})

test('camelCase is read, but not inside a filter', () => {
  const fields = [{ path: ['$.x'], filter: { minLength: 1, properties: { givenName: {} } } }]
  const given = {
    inputDescriptors: [{ id: 'a', constraints: { fields, subjectIsIssuer: 'required' } }],
    author: '',
  }
  expect(checkedDefinition(given, 'pd')).toEqual({
    id: 'definition',
    input_descriptors: [{ id: 'a', constraints: { fields, subject_is_issuer: 'required' } }],
  })
  const met = (sub) =>
    criteriaOf(given).meets('a', { family: 'jwt-vc', claims: { x: 'x', iss: 'did:a', sub } })
  expect(['did:a', 'did:b', undefined].map(met)).toEqual([true, false, false])
})

test('a status of another type than asked for is not met', () => {
  const criteria = criteriaOf(
    asking([], { statuses: { active: { directive: 'required', type: ['Listed'] } } }),
  )
  const met = (credentialStatus) => criteria.meets('card', { family: 'jwt-vc', claims: { credentialStatus } })
  expect([{ type: 'Listed' }, { type: 'Other' }, undefined].map(met)).toEqual([true, false, false])
})

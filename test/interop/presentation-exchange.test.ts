import { PEX } from '@animo-id/pex'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readPresentation } from '../../server/credentials/read.ts'
import { checkedDefinition } from '../../server/verifier/definitions/checked.ts'
import { definitionCriteria } from '../../server/verifier/definitions/criteria.ts'
import { matchAll } from '../../server/verifier/definitions/match.ts'
import { encodeJson } from '../support/plain-wallet.ts'

const seed = 14
const ISSUER = 'did:example:club'

/** Neither side checks a signature here. */
const unsigned = (typ, payload) => `${encodeJson({ alg: 'ES256', typ })}.${encodeJson(payload)}.c2ln`

function document(subject, kind) {
  return {
    '@context': ['https://www.w3.org/2018/credentials/v1'],
    id: `urn:example:${encodeJson([subject, kind])}`,
    type: ['VerifiableCredential', kind],
    issuer: ISSUER,
    issuanceDate: '2026-01-01T00:00:00Z',
    credentialSubject: { id: 'did:example:guest', ...subject },
  }
}

/** For each format: how to make a credential, and the path of its subject's claims. */
const FORMATS = {
  'vc+sd-jwt': {
    root: '$',
    make: (subject, vct = 'Member') =>
      `${unsigned('vc+sd-jwt', { iss: ISSUER, vct, _sd_alg: 'sha-256', ...subject })}~`,
  },
  jwt_vc_json: {
    root: '$.vc.credentialSubject',
    make: (subject, kind = 'Member') => unsigned('JWT', { iss: ISSUER, vc: document(subject, kind) }),
  },
  ldp_vc: {
    root: '$.credentialSubject',
    make: (subject, kind = 'Member') => ({
      ...document(subject, kind),
      proof: { type: 'Ed25519Signature2018' },
    }),
  },
}

function ours(given, credentials) {
  const definition = checkedDefinition(given, 'definition')
  const criteria = definitionCriteria(definition)
  const offered = matchAll(credentials.flatMap(readPresentation), definition)
  return (
    offered.every(({ queryId, shown }) =>
      criteria.meets(queryId, { ...shown.alleged, proofs: shown.proofs }),
    ) &&
    criteria.isComplete(
      offered.map(({ queryId }) => queryId),
      offered.map(({ shown }) => criteria.identify(shown)),
    )
  )
}

function theirs(definition, credentials) {
  const pex = new PEX({ hasher: () => new Uint8Array(32) })
  return (
    pex.selectFrom(structuredClone(definition), structuredClone(credentials))
      .areRequiredCredentialsPresent !== 'error'
  )
}

const asking = (...fields) => ({ id: 'door', input_descriptors: [{ id: 'card', constraints: { fields } }] })

/** Also makes sure that the range holds plenty of both verdicts. */
async function expectAgreement(cases, numRuns) {
  const verdicts = []
  const agree = fc.property(cases, ([definition, credentials]) => {
    verdicts.push(ours(definition, credentials))
    expect(verdicts.at(-1)).toBe(theirs(definition, credentials))
  })
  await fc.assert(agree, { seed, numRuns })
  for (const verdict of [true, false])
    expect(verdicts.filter((one) => one === verdict).length).toBeGreaterThan(numRuns / 10)
}

const tier = fc.constantFrom('gold', 'golden', 'silver', '')
const age = fc.constantFrom(0, 17, 18, 18.5, 65)
const day = fc.constantFrom('1999-12-31', '2000-01-01', '2008-06-15')
const some = (members) => fc.record(members, { requiredKeys: [] })
const typed = (type, members) =>
  fc.record({ type: fc.constant(type), ...members }, { requiredKeys: ['type'] })
const oneOf = (type, value) =>
  fc.oneof(typed(type, { const: value }), typed(type, { enum: fc.uniqueArray(value, { minLength: 1 }) }))

const textFilter = fc.oneof(
  oneOf('string', tier),
  typed('string', { pattern: fc.constantFrom('^gold$', 'l', '^(gold|silver)', 'en$') }),
  typed('string', { minLength: fc.nat(5), maxLength: fc.integer({ min: 4, max: 6 }) }),
  typed('string', { not: oneOf('string', tier) }),
)
const numberFilter = fc.oneof(
  oneOf('number', age),
  typed('number', { minimum: age, exclusiveMaximum: age }),
  typed('integer', { exclusiveMinimum: age, maximum: age }),
)
const dateFilter = fc
  .tuple(
    fc.constantFrom('formatMinimum', 'formatMaximum', 'formatExclusiveMinimum', 'formatExclusiveMaximum'),
    day,
  )
  .map(([keyword, bound]) => ({ type: 'string', format: 'date', [keyword]: bound }))

/** The subjects are made up. A claim may be missing, or of the wrong type. */
const subjects = fc.record(
  {
    tier: fc.oneof({ arbitrary: tier, weight: 4 }, age),
    age: fc.oneof({ arbitrary: age, weight: 4 }, fc.constant('18')),
    born: day,
    adult: fc.boolean(),
    zones: fc.uniqueArray(tier, { minLength: 1, maxLength: 3 }),
    seat: some({ row: age }),
  },
  { requiredKeys: ['age', 'zones'] },
)

function fieldsUnder(root) {
  const field = (paths, filter) =>
    fc.record(
      { path: fc.constant(paths.map((path) => root + path)), filter, optional: fc.boolean() },
      { requiredKeys: ['path'] },
    )
  return fc.oneof(
    field(['.tier'], textFilter),
    field(['.missing', "['tier']"], textFilter),
    field(['.age'], numberFilter),
    field(['.seat.row'], numberFilter),
    field(['.born'], dateFilter),
    field(['.adult'], oneOf('boolean', fc.boolean())),
    field(['.zones'], typed('array', { contains: textFilter, minItems: fc.nat(2) })),
    field(['.zones[0]'], textFilter),
    field(['.zones[*]'], textFilter),
  )
}

describe.each(Object.entries(FORMATS))('@animo-id/pex agrees on %s', (_format, { root, make }) => {
  test('about paths and filters', async () => {
    const cases = fc
      .tuple(fc.array(fieldsUnder(root), { minLength: 1, maxLength: 2 }), subjects)
      .map(([fields, subject]) => [asking(...fields), [make(subject)]])
    await expectAgreement(cases, 200)
  })

  test('about submission requirements', async () => {
    const GROUPS = { gold: 'A', silver: 'A', bronze: 'A', staff: 'B', press: 'B' }
    const input_descriptors = Object.entries(GROUPS).map(([id, group]) => ({
      id,
      group: [group],
      constraints: { fields: [{ path: [`${root}.tier`], filter: { type: 'string', const: id } }] },
    }))
    const rule = fc.constantFrom(
      { rule: 'all' },
      { rule: 'pick', count: 1 },
      { rule: 'pick', count: 2 },
      { rule: 'pick', min: 1 },
      { rule: 'pick', min: 2 },
      { rule: 'pick', min: 1, max: 2 },
    )
    const pair = fc.tuple(rule, rule).map(([a, b]) => [
      { ...a, from: 'A' },
      { ...b, from: 'B' },
    ])
    const nested = fc.tuple(rule, pair).map(([outer, from_nested]) => [{ ...outer, from_nested }])
    const cases = fc
      .tuple(
        fc.oneof(pair, nested, fc.constant(undefined)),
        fc.subarray([...Object.keys(GROUPS), 'other'], { minLength: 1 }),
      )
      .map(([submission_requirements, tiers]) => [
        { id: 'door', input_descriptors, submission_requirements },
        tiers.map((tier) => make({ tier })),
      ])
    await expectAgreement(cases, 100)
  })
})

describe('an intended difference from @animo-id/pex:', () => {
  const sdJwt = FORMATS['vc+sd-jwt'].make
  const field = (name, filter) => asking({ path: [`$.${name}`], filter })
  const inGroup = (id) => ({ id, group: ['A'], constraints: { fields: [{ path: [`$.${id}`] }] } })
  const picking = (rule) => ({
    id: 'door',
    input_descriptors: [inGroup('tier'), inGroup('age')],
    submission_requirements: [{ rule: 'pick', from: 'A', ...rule }],
  })

  test.each([
    [
      'a bound implies its type, so no text passes an age limit',
      field('age', { minimum: 18 }),
      sdJwt({ age: '3' }),
    ],
    [
      'a date must be written as a date',
      field('born', { type: 'string', format: 'date', formatMaximum: '2008-01-01' }),
      sdJwt({ born: 0 }),
    ],
    ['one credential counts once towards a pick', picking({ min: 2 }), sdJwt({ tier: 'gold', age: 18 })],
    ['a door never opens for nothing, even if every requirement is optional', picking({ min: 0 }), sdJwt({})],
    [
      'a repeated value counts once in linked data, since no proof covers the repeat',
      field('credentialSubject.zones', { type: 'array', minItems: 2 }),
      FORMATS.ldp_vc.make({ zones: ['gold', 'gold'] }),
    ],
  ])('only we refuse, because %s', (_reason, definition, credential) => {
    expect([ours(definition, [credential]), theirs(definition, [credential])]).toEqual([false, true])
  })

  test.each([
    [
      'every path of a field is tried, and not only the first that finds a value',
      asking({ path: ['$.tier', '$.level'], filter: { type: 'string', const: 'gold' } }),
      sdJwt({ tier: 'silver', level: 'gold' }),
    ],
    [
      'a filter for one type may be put to the list of types',
      field('type', { type: 'string', const: 'Member' }),
      FORMATS.ldp_vc.make({}),
    ],
  ])('only we accept, because %s', (_reason, definition, credential) => {
    expect([ours(definition, [credential]), theirs(definition, [credential])]).toEqual([true, false])
  })
})

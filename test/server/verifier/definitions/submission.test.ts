import { expect, test } from 'vitest'
import { readPresentation } from '../../../../server/credentials/read.ts'
import { fingerprintOf } from '../../../../server/verifier/definitions/identity.ts'
import { matchAll } from '../../../../server/verifier/definitions/match.ts'
import { offeredBy } from '../../../../server/verifier/definitions/submission.ts'
import { encodeJson, newHolder } from '../../../support/plain-wallet.ts'
import { noVectors, readVector } from '../../../support/vectors.ts'
import { asking, criteriaOf } from './support.ts'

// Signatures are checked later, by `checkPresentation`.
const jwt = (payload) => `${encodeJson({ alg: 'ES256' })}.${encodeJson(payload)}.c2ln`
const vc = (type) => jwt({ iss: 'did:a', vc: { id: type, type: ['VerifiableCredential', type] } })
const vp = (held, more = {}) =>
  jwt({ vp: { type: ['VerifiablePresentation'], verifiableCredential: held, ...more } })
const sdJwt = (id) => `${jwt({ id, vct: id })}~`
const typed = (type) => [{ path: ['$.type'], filter: { const: type } }]
const definition = asking(typed('Crew'))
const both = vp([vc('Press'), vc('Crew')], { other: vc('Crew') })
const nested = (path, inner, format = 'jwt_vc_json') => ({
  format: 'jwt_vp_json',
  path,
  path_nested: { format, path: inner },
})
const submit = (entry, document, more = {}) =>
  offeredBy(
    { definition_id: 'door', descriptor_map: [{ id: 'card', ...entry }], ...more },
    document,
    definition,
  )

test.each([
  [nested('$', '$.vp.verifiableCredential[1]'), both],
  [nested('$', '$.verifiableCredential[1]', 'jwt_vc'), both],
  [nested('$[0]', "$['vp']['verifiableCredential'][1]"), both],
  [nested('$[1]', '$.verifiableCredential[1]'), JSON.stringify([vp([vc('Press')]), both])],
  [nested('$', '$.verifiableCredential'), vp(vc('Crew'))],
  [{ format: 'jwt_vc', path: '$.verifiableCredential[1]' }, both],
  [{ format: 'jwt_vp', path: '$' }, both],
  [{ format: 'vc+sd-jwt', path: '$' }, sdJwt('Crew')],
  [{ format: 'vc+sd-jwt', path: '$[1]' }, [sdJwt('Press'), sdJwt('Crew')]],
  [{ format: 'vc+sd-jwt', path: '$.verifiableCredential[1]' }, [sdJwt('Press'), sdJwt('Crew')]],
])('%j leads to its credential', (entry, document) => {
  expect(submit(entry, document).map(({ queryId, shown }) => [queryId, shown.alleged.claims.id])).toEqual([
    ['card', 'Crew'],
  ])
})

const good = nested('$', '$.verifiableCredential[1]')

test.each([
  [{ ...good, id: 'other' }, 'id'],
  [{ ...good, path_nested: { ...good.path_nested, id: 'other' } }, 'path_nested'],
  [nested('$', '$.vp.other'), 'path'],
  [nested('$', '$.verifiableCredential[2]'), 'path'],
  [nested('$', '$.verifiableCredential[1].evidence'), 'path'],
  [nested('$[1]', '$.verifiableCredential[1]'), 'path'],
  [nested('$', '$..verifiableCredential[*]'), 'path'],
  [nested('$', '$[(1)]'), 'path'],
  [nested('$', '$.verifiableCredential[1]', 'ldp_vc'), 'format'],
  [{ ...good, format: 'ldp_vp' }, 'format'],
])('%j is refused for its %s', (entry, member) => {
  expect(() => submit(entry, both)).toThrow(`presentation_submission.descriptor_map.0.${member}: `)
})

test('a submission for another definition, or none, is refused', () => {
  expect(() => submit(good, both, { definition_id: 'other' })).toThrow('definition_id')
  expect(() => offeredBy(undefined, both, definition)).toThrow('presentation_submission')
})

test('other disclosures do not make another credential', () => {
  const printOf = (text) => fingerprintOf(readPresentation(text)[0])
  expect(printOf(`${sdJwt('Crew')}${encodeJson(['salt', 'a', 1])}~`)).toBe(printOf(sdJwt('Crew')))
  expect(printOf(sdJwt('Press'))).not.toBe(printOf(sdJwt('Crew')))
})

test('without a submission, no more is matched than a count allows', () => {
  const input_descriptors = ['Crew', 'Press'].map((id) => ({
    id,
    group: ['A'],
    constraints: { fields: typed(id) },
  }))
  const matched = (submission_requirements) =>
    matchAll(readPresentation(both), { id: 'door', input_descriptors, submission_requirements }).map(
      ({ queryId, shown }) => `${queryId} ${shown.alleged.claims.id}`,
    )
  expect(matched(undefined)).toEqual(['Crew Crew', 'Press Press'])
  expect(matched([{ rule: 'pick', count: 1, from: 'A' }])).toEqual(['Crew Crew'])
})

test.skipIf(noVectors)("the specification's JWT presentation meets its minimal definition", () => {
  const payload = readVector('presentation-exchange/submissions/appendix_JWT_example.json')
  const submission = payload.vp.presentation_submission
  const { presentation_definition } = readVector('presentation-exchange/definitions/minimal_example.json')
  const minimal = { ...presentation_definition, id: submission.definition_id }
  const [{ queryId, shown }] = offeredBy(submission, jwt(payload), minimal)
  expect(criteriaOf(minimal).meets(queryId, shown.alleged)).toBe(true)
})

test("same_subject compares names only where they can be compared, and otherwise the holder's keys", async () => {
  const same_subject = [{ field_id: ['a', 'b'], directive: 'required' }]
  const input_descriptors = ['a', 'b'].map((id) => ({
    id,
    constraints: { fields: [{ id, path: ['$.iss'] }], same_subject },
  }))
  const together = (...both) =>
    criteriaOf({ input_descriptors }).belongTogether(
      both.map((claims, jti) => ({
        queryId: 'ab'[jti],
        claims,
        shown: { alleged: { claims: { ...claims, jti } } },
      })),
    )
  const [cnf, other] = [{ jwk: (await newHolder()).jwk }, { jwk: (await newHolder()).jwk }]
  expect(await together({ iss: 'x', sub: 'did:e:1' }, { iss: 'y', sub: 'did:e:1' })).toBe(true)
  expect(await together({ iss: 'x', cnf }, { iss: 'y', cnf })).toBe(true)
  expect(await together({ iss: 'x', sub: '7', cnf }, { iss: 'y', sub: '7', cnf: other })).toBe(false)
  expect(await together({ iss: 'x', sub: '7', cnf }, { iss: 'x', sub: '8', cnf })).toBe(false)
  expect(await together({ iss: 'x' }, { iss: 'x' })).toBe(false)
})

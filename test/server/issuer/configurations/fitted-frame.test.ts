import { pack, unpack } from '@sd-jwt/core'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { newSecret } from '../../../../server/base/random.ts'
import { hasher } from '../../../../server/credentials/sd-jwt/library.ts'
import { fittedFrame } from '../../../../server/issuer/configurations/fitted-frame.ts'

const name = fc.constantFrom('a', 'b', '0', '1')
const { claim, frame } = fc.letrec((tie) => ({
  claim: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('text', 7, true),
    fc.array(tie('claim'), { maxLength: 2 }),
    fc.dictionary(name, tie('claim')),
  ),
  frame: fc.oneof(
    { maxDepth: 3 },
    fc.record({ _sd: fc.array(fc.oneof(name, fc.nat(1))) }),
    fc.record({ _sd: fc.array(name), a: tie('frame'), 0: tie('frame') }),
  ),
}))

test('claims of any shape come out of any frame as they went in', async () => {
  await fc.assert(
    fc.asyncProperty(fc.dictionary(name, claim), frame, async (claims, given) => {
      const { packedClaims, disclosures } = await pack(
        claims,
        fittedFrame(given, claims),
        { alg: 'sha-256', hasher },
        () => newSecret(),
      )
      expect((await unpack(packedClaims, disclosures, hasher)).unpackedObj).toEqual(claims)
    }),
  )
})

test('what the frame names stays withheld, by name or by place', () => {
  const given = { _sd: ['age', 'gone'], age: { _sd: [18] }, seats: { _sd: ['1'] }, gone: { _sd: ['x'] } }
  expect(fittedFrame(given, { age: { 18: true }, seats: ['A', 'B'] })).toEqual({
    _sd: ['age'],
    age: { _sd: ['18'] },
    seats: { _sd: [1] },
  })
})

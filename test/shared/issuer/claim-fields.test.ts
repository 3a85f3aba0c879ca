import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { claimsOf, fieldsOf, labelOf } from '../../../shared/issuer/claim-fields.ts'

function refuse(field) {
  throw new Error(labelOf(field))
}

test('any claims come back from the form as they went in', async () => {
  const claims = fc.dictionary(fc.oneof(fc.string(), fc.constant('__proto__')), fc.jsonValue({ maxDepth: 3 }))
  await fc.assert(
    fc.property(claims, (given) => {
      const text = JSON.stringify(given)
      expect(JSON.stringify(claimsOf(fieldsOf(JSON.parse(text)), refuse))).toBe(text)
    }),
    { seed: 6 },
  )
})

test('a field keeps its kind, and one that cannot is named', () => {
  const fields = fieldsOf({ code: '1', address: { floor: 2 } })
  const [code, floor] = fields
  code.text = floor.text = '7'
  expect(claimsOf(fields, refuse)).toEqual({ code: '7', address: { floor: 7 } })
  for (const digits of ['0042', '12345678901234567891']) {
    floor.text = digits
    expect(claimsOf(fields, refuse).address).toEqual({ floor: digits })
  }
  floor.text = ''
  expect(claimsOf(fields, refuse)).toEqual({ code: '7' })
  floor.text = 'top'
  expect(() => claimsOf(fields, refuse)).toThrow('address › floor')
})

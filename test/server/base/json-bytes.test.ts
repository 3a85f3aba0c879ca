import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { jsonBytes } from '../../../server/base/json-bytes.ts'

test('the bytes are those of the whole JSON, however long its arrays are', () => {
  const text = fc.string({ unit: 'binary' })
  const long = fc
    .tuple(fc.constantFrom(0, 200, 201, 400, 777), text)
    .map(([length, name]) => Array.from({ length }, (_, row) => ({ row, name })))
  return fc.assert(
    fc.property(fc.dictionary(text, fc.oneof(long, fc.jsonValue(), fc.constant(undefined))), (value) => {
      expect(jsonBytes(value).toString()).toBe(JSON.stringify(value))
    }),
    { seed: 16, numRuns: 40 },
  )
})

import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { claimsOf, frameOf, rowsOf } from '../../../../renderer/admin/credentials/claim-rows.ts'

test('the form gives back any claims as they were', async () => {
  const name = fc.constantFrom('a', 'b.c', '18')
  const text = fc.constantFrom('12', 'true', '', '"x"', ' a\n', '007', '12345678901234567890')
  const leaf = fc.oneof(text, fc.string(), fc.integer(), fc.boolean(), fc.constant(null), fc.array(text))
  await fc.assert(
    fc.asyncProperty(fc.dictionary(name, fc.oneof(leaf, fc.dictionary(name, leaf))), async (claims) => {
      expect(claimsOf(rowsOf(claims, {})) ?? {}).toEqual(claims)
    }),
  )
})

test('a frame keeps its decoys, its lists and the claims that have no static value', () => {
  const frame = { _sd: ['name', 'later'], _sd_decoy: 2, seats: { _sd: [0] }, address: { _sd: ['town'] } }
  const rows = rowsOf({ name: 'Ada', seats: ['A1'] }, frame)
  expect(frameOf(rows, frame)).toEqual(frame)
  expect(claimsOf(rows)).toEqual({ name: 'Ada', seats: ['A1'] })
})

test('a claim with no sample value is kept, also if it cannot be withheld', () => {
  const rows = [true, false].map((withheld) => ({ name: `${withheld}`, value: '', withheld, parts: [] }))
  expect(rowsOf(claimsOf(rows), frameOf(rows, undefined))).toMatchObject(rows)
})

import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { noteLostZeros, numberRestorer } from '../../../server/guest-lists/file/reformatted.ts'
import { Warnings } from '../../../server/guest-lists/warnings.ts'

const restored = (cells, warnings = new Warnings()) => cells.map(numberRestorer(cells, warnings))

test("a whole number is restored from any locale's form", () => {
  const locales = fc.constantFrom('en', 'de', 'de-CH', 'fr', 'sv', 'es', 'pl', 'en-IN')
  return fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e15 - 1 }), locales, fc.nat(2), (number, locale, decimals) => {
      const text = number.toLocaleString(locale, { minimumFractionDigits: decimals })
      expect(restored([text])).toEqual([String(number)])
    }),
    { seed: 16 },
  )
})

test('an exponent is restored only if it hides no digit, and the warning gives one example', () => {
  const warnings = new Warnings()
  const cells = ['4.471023E+06', '4,47102400E6', '6.13E+09', '1.234567890123456E+15', '1.25E+01']
  expect(restored(cells, warnings)).toEqual(['4471023', '4471024', ...cells.slice(2)])
  expect(warnings.list()).toMatchObject([
    { code: 'restored_numbers', count: 2, detail: '4.471023E+06 → 4471023' },
  ])
})

test.each([[['12.0', '12.1']], [['123 456', '012 345']], [['A-1.0', '007', '1e5']]])(
  "a shop's own marks stay in %j",
  (cells) => expect(restored(cells)).toEqual(cells),
)

test.each([
  [['613001', '71002', '913003'], [{ code: 'lost_zeros', rows: [1], detail: '71002' }]],
  [['613001', '71002', '013003'], []],
  [['99', '100', '101'], []],
])('lost zeros among %j', (numbers, expected) => {
  for (const field of ['barcode', 'order']) {
    const warnings = new Warnings()
    noteLostZeros(
      numbers.map((number, row) => ({ row, [field]: number })),
      warnings,
    )
    expect(warnings.list()).toMatchObject(expected)
  }
})

import ExcelJS from 'exceljs'
import * as fc from 'fast-check'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { csvText, xmlText } from '../../../server/reports/cells.ts'
import { csvChunks } from '../../../server/reports/csv.ts'
import { xlsxChunks } from '../../../server/reports/xlsx.ts'

const TRICKY = [
  ...'=+-@＝＋－＠ \t\r\n\u00a0\u3000\u200b\ufeff\0\v";,<>&a1\uffff',
  '\ud800',
  '_x003D_',
  ']]>',
]
const text = fc.oneof(fc.string({ unit: fc.constantFrom(...TRICKY) }), fc.string({ unit: 'binary' }))
const tableOf = (rows) => ({ name: 'Guests', columns: { Name: 10, Note: 10 }, rows })
const isFormula = (cell) => /^[=+\-@]/.test(cell.normalize('NFKC').replace(/^[\s\p{Cc}\p{Cf}"]+/u, ''))

test.each([
  ['=1+1', "'=1+1"],
  [' \t@SUM(A1)', "' \t'@SUM(A1)"],
  ['＝1', "'＝1"],
  ['a;=1', "a;'=1"],
  ['Anne-Marie', 'Anne-Marie'],
  ['ada+door@example.org', 'ada+door@example.org'],
])('%j is written to CSV as %j', (given, written) => expect(csvText(given)).toBe(written))

test('no CSV cell starts a formula, whichever separator the spreadsheet expects', async () => {
  await fc.assert(
    fc.property(text, (given) => {
      const written = csvText(given)
      expect([written, ...written.split(/[;\t\r\n]/)].filter(isFormula)).toEqual([])
      const kept = (cell) => cell.replace(/['\ufffd\ufffe\uffff\p{Cc}\p{Cs}]/gu, '')
      expect(kept(written)).toBe(kept(given))
    }),
    { numRuns: 2000 },
  )
})

test('XML text holds only what XML allows, and a workbook’s own escapes are escaped', async () => {
  expect(xmlText('_x003D_x0031_')).toBe('_x005F_x003D_x005F_x0031_')
  await fc.assert(
    fc.property(text, (given) => {
      expect(xmlText(given)).toMatch(/^[\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u)
      expect(xmlText(given)).not.toMatch(/[<>]|&(?!amp;|lt;|gt;|#13;)/)
    }),
    { numRuns: 2000 },
  )
})

test('another library reads any text back from a workbook as that text', async () => {
  const cells = (await fc.sample(text, 500)).filter(
    (cell) => cell && !/[^\P{Cc}\t\r\n]|[\p{Cs}\ufffe\uffff]|_x/u.test(cell),
  )
  const bytes = Buffer.concat([...xlsxChunks(tableOf(cells.map((cell) => [cell, '\0\uffff'])))])
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets
  expect(sheet.getColumn(1).values.slice(2)).toEqual(cells)
  expect(sheet.getCell('B2').value).toBe('\ufffd\ufffd')
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]|<v>/)
})

test.each([
  [0, [[]]],
  [2, [['0', '1']]],
  [5, [['0', '1'], ['2', '3'], ['4']]],
])('%i rows in sheets of three go on under the same headings', async (count, expected) => {
  const rows = Array.from({ length: count }, (_, index) => [`${index}`])
  const { worksheets } = await new ExcelJS.Workbook().xlsx.load(
    Buffer.concat([...xlsxChunks(tableOf(rows), 3)]),
  )
  expect(worksheets.map((sheet) => sheet.getColumn(1).values.slice(1))).toEqual(
    expected.map((cells) => ['Name', ...cells]),
  )
})

test('no row is lost between chunks', async () => {
  const rows = Array.from({ length: 6001 }, (_, index) => [`Zoë ${index}`, '李'])
  expect(`${Buffer.concat([...csvChunks(tableOf(rows))])}`.split('\r\n').slice(1, -1)).toEqual(
    rows.map(([name]) => `"${name}","李"`),
  )
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(Buffer.concat([...xlsxChunks(tableOf(rows))])))
    .worksheets
  expect(sheet.getColumn(1).values.slice(2)).toEqual(rows.map(([name]) => name))
})

import * as fc from 'fast-check'
import { strToU8, zipSync } from 'fflate'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { openTables } from '../../../server/guest-lists/file/open.ts'
import { readList } from '../../../server/guest-lists/list/read-list.ts'
import { Warnings } from '../../../server/guest-lists/warnings.ts'
import { escaped, ods, odsContent, xls } from '../../support/workbooks.ts'

// All people here are made up.

async function tablesOf(file, options = {}) {
  const tables = []
  for (const table of await openTables(Buffer.from(file), options, new Warnings())) {
    const rows = []
    for await (const batch of table.rows()) rows.push(...batch)
    tables.push({ ...table.about, rows, cells: rows.map(({ cells }) => cells) })
  }
  return tables
}
const cellsOf = async (file) => (await tablesOf(file))[0].cells

const tagged = (rows, row, [open, close]) =>
  rows
    .map((cells) => `<${row}>${cells.map((text) => open + escaped(text) + close).join('')}</${row}>`)
    .join('')
const odsRows = (rows) =>
  tagged(rows, 'table:table-row', ['<table:table-cell><text:p>', '</text:p></table:table-cell>'])
const odsSheet = (rows, attributes = 'table:name="Guests"') =>
  `<table:table ${attributes}>${rows}</table:table>`
const xmlWorkbook = (rows, styles = '') =>
  `\n<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook><Styles>${styles}</Styles>` +
  `<Worksheet ss:Name="Guests"><Table>${rows}</Table></Worksheet></Workbook>`
const WRITERS = {
  xls,
  ods: (rows) => ods(odsSheet(odsRows(rows))),
  'flat ods': (rows) => `<?xml version="1.0"?>${odsContent(odsSheet(odsRows(rows)))}`,
  xml: (rows) => xmlWorkbook(tagged(rows, 'Row', ['<Cell><Data ss:Type="String">', '</Data></Cell>'])),
  html: (rows) => `<table>${tagged(rows, 'tr', ['<td>', '</td>'])}</table>`,
}
const LIST = [
  ['Name', 'Email', 'Barcode'],
  ['Zoë Łoś', 'zoe@example.org', '00k7Qx2mZp'],
]

test.each(Object.entries(WRITERS))('a list in %s gives its guests', async (_, write) => {
  const { guests } = await readList(Buffer.from(write(LIST)), {}, true)
  expect(guests).toMatchObject([{ row: 2, name: 'Zoë Łoś', email: 'zoe@example.org', barcode: '00k7Qx2mZp' }])
})

test.each(Object.entries(WRITERS))('any cells come back from %s as they were written', (_, write) => {
  const cell = fc.string({ unit: fc.constantFrom(...'a0<>&",;=é漢😀'), minLength: 1 })
  const rows = fc.array(fc.array(cell, { minLength: 2, maxLength: 5 }), { minLength: 2, maxLength: 8 })
  return fc.assert(
    fc.asyncProperty(rows, async (cells) => {
      const [table] = await tablesOf(write(cells), { encoding: 'utf-8' })
      expect(table.cells).toEqual(cells)
    }),
    { seed: 16, numRuns: 20 },
  )
})

test.each(Object.entries(WRITERS))(
  'a damaged list in %s is read or refused, and never a fault',
  (_, write) => {
    const whole = Buffer.from(write(LIST))
    return fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
        const outcome = await tablesOf(Buffer.from(whole).fill(byte, at, at + 1)).then(
          () => 200,
          (error) => error.status,
        )
        expect(outcome).toBeLessThan(500)
      }),
      { seed: 16, numRuns: 40 },
    )
  },
)

test('an .xls gives numbers in full, and dates as they read', async () => {
  const dates = [new Date('2027-03-01'), new Date('2027-03-01T19:30Z')]
  expect(await cellsOf(xls([[6130001001, 12345678901234568, ...dates]]))).toEqual([
    ['6130001001', '1.23457E+16', '2027-03-01', '2027-03-01 19:30'],
  ])
})

test('an ODS has repeats, formats, comments and hidden sheets', async () => {
  const number = (value, shown) =>
    `<table:table-cell office:value-type="float" office:value="${value}"><text:p>${shown}</text:p></table:table-cell>`
  const rows = `<table:table-row table:number-rows-repeated="3"><table:table-cell/></table:table-row>
    <table:table-row table:number-rows-repeated="2" table:visibility="filter">
      <table:table-cell><office:annotation><text:p>Late</text:p></office:annotation>
        <text:p>Ada<text:s/><text:span>King</text:span></text:p></table:table-cell>
      <table:covered-table-cell table:number-columns-repeated="2"/>
      ${number(42, 'T-0042')}${number(6130001001, '6,13E+09')}${number(4471023, '4.471.023')}
      <table:table-cell table:number-columns-repeated="16000"/>
    </table:table-row>
    <table:table-row table:number-rows-repeated="1048570"><table:table-cell/></table:table-row>`
  const file = ods(
    odsSheet(odsRows([['Old']]), 'table:name="Old" table:style-name="off"') + odsSheet(rows),
    '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>',
  )
  const cells = ['Ada King', '', '', 'T-0042', '6130001001', '4471023']
  expect(await tablesOf(file)).toMatchObject([
    { sheets: ['Guests'], rows: [4, 5].map((number) => ({ number, cells, hidden: true })) },
  ])
  expect(await tablesOf(file, { sheet: 'Old' })).toMatchObject([{ cells: [['Old']] }])
})

test('a workbook in XML has gaps, merged cells, formats and comments', async () => {
  const file = xmlWorkbook(
    `<Row ss:Index="3"><Cell ss:MergeAcross="1"><ss:Data ss:Type="String"><B>Ada</B> King</ss:Data>
       <Comment><Data>Late</Data></Comment></Cell><Cell><Data ss:Type="Boolean">1</Data></Cell>
       <Cell ss:Index="5" ss:StyleID="code"><Data ss:Type="Number">42</Data></Cell></Row>`,
    '<Style ss:ID="code"><NumberFormat ss:Format="00000"/></Style>',
  )
  expect(await tablesOf(file)).toMatchObject([
    { rows: [{ number: 3, cells: ['Ada King', '', 'TRUE', '', '00042'] }] },
  ])
})

test("a page's list is found inside its layout, with spans, open tags and its own encoding", async () => {
  const page = `<html><meta charset="windows-1250"><table><tr><td>Shop</td></tr><tr><td><TABLE>
    <tr><th>Order<th colspan=2>Name<th>Tier
    <tr><td rowspan=2>A-17<td><b>Łucja</b><br>Kr&oacute;l<script>go()</script><td>&nbsp;<td rowspan=2>VIP
    <tr><td>Bo
      Lind</TABLE></td></tr></table>`
  const cells = [
    ['Order', 'Name', '', 'Tier'],
    ['A-17', 'Łucja Król', '', 'VIP'],
    ['A-17', 'Bo Lind', '', 'VIP'],
  ]
  expect(await tablesOf(iconv.encode(page, 'windows-1250'))).toMatchObject([
    { encoding: 'windows-1250', cells },
  ])
})

test('a cell of an XLSX with both a text and a value is read once', async () => {
  const cells = [
    '<c t="inlineStr"><v>4471023</v><is><t>4471023</t></is></c>',
    '<c t="inlineStr"><is><r><t>Ada </t></r><r><t>King</t></r></is><v>0</v></c>',
    '<c t="inlineStr"><v>VIP</v></c>',
    '<c t="b"><v>1</v><is><t>yes</t></is></c>',
  ]
  const file = zipSync({
    'xl/workbook.xml': strToU8('<workbook><sheet name="Guests" r:id="a"/></workbook>'),
    'xl/_rels/workbook.xml.rels': strToU8('<Relationship Id="a" Type="/worksheet" Target="sheet.xml"/>'),
    'xl/sheet.xml': strToU8(`<row>${cells.join('')}</row>`),
  })
  expect(await cellsOf(file)).toEqual([['4471023', 'Ada King', 'VIP', 'TRUE']])
})

const repeated = (rows, columns) =>
  ods(
    odsSheet(`<table:table-row table:number-rows-repeated="${rows}">
      <table:table-cell table:number-columns-repeated="${columns}"><text:p>Ada</text:p></table:table-cell></table:table-row>`),
  )

test.each([
  ['a page without a table', 'not_a_list', '<!doctype html><p>Welcome to the hotel'],
  ['a page laid out with a table', 'not_a_list', '<table><tr><td>Free Wi-Fi<tr><td>Accept Terms</table>'],
  ['a sign-in page', 'not_a_list', `${WRITERS.html(LIST)}<input type="password">`],
  ['other XML', 'not_a_list', '<?xml version="1.0"?><orders><order/></orders>'],
  ['half a page', 'damaged_workbook', WRITERS.html(LIST).slice(0, -20)],
  ['half a workbook in XML', 'damaged_workbook', WRITERS.xml(LIST).slice(0, -20)],
  ['half an .xls', 'old_workbook', xls(LIST).subarray(0, 1000)],
  ['a row repeated too often', 'too_many_rows', repeated(1e9, 1)],
  ['a cell repeated too often', 'too_many_columns', repeated(1, 1e9)],
])('%s is refused with %s', (_, code, file) => expect(tablesOf(file)).rejects.toMatchObject({ code }))

test('the encoding is told from accents wherever they are in a long file', () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 4070, max: 4100 }), fc.nat(30), async (offset, blocks) => {
      const text = `Name\n${'a\n'.repeat(blocks * 2048)}${'b'.repeat(offset)}\nZoë 漢😀\n`
      const [table] = await tablesOf(text, { separator: 'none' })
      expect([table.encoding, table.cells.at(-1)]).toEqual(['utf-8', ['Zoë 漢😀']])
    }),
    { seed: 16, numRuns: 8 },
  ))

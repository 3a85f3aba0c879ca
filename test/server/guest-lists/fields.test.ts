import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { readList } from '../../../server/guest-lists/list/read-list.ts'
import { startLists } from '../lists/support.ts'

const read = (text, options = {}) => readList(Buffer.from(text), options, true)
const fieldsIn = async (text, options?) => (await read(text, options)).guests.map(({ fields }) => fields)

test('every other column is a field, also under a blank, repeated or odd header', async () => {
  const text = 'Name,Diet,,Diet,Diet (2),__proto__,=1+1\nAda,Nut allergy,x,Vegan,y,z,"two\nlines"\nBo,,,,,,'
  const [ada, bo] = await fieldsIn(text)
  expect(Object.entries(ada)).toEqual([
    ['Diet', 'Nut allergy'],
    ['Column 3', 'x'],
    ['Diet (3)', 'Vegan'],
    ['Diet (2)', 'y'],
    ['__proto__', 'z'],
    ['=1+1', 'two lines'],
  ])
  expect(bo).toBeUndefined()
  expect(await fieldsIn('Name,Seat,Diet\nAda,A1,Vegan', { omit: 'diet' })).toEqual([{ Seat: 'A1' }])
  expect(await fieldsIn('Name,Seat,Diet\nAda,A1,Vegan', { omit: '2,3' })).toEqual([undefined])
  await expect(read('Name,Seat\nAda,A1', { omit: 'Diet' })).rejects.toThrow('no column')
})

test('whatever the headers, no cell is lost and no label is used twice', async () => {
  const header = fc.constantFrom(
    '',
    'Seat',
    'Seat (2)',
    'Column 2',
    'Column 3',
    'x'.repeat(150),
    'constructor',
  )
  await fc.assert(
    fc.asyncProperty(fc.array(header, { minLength: 1, maxLength: 12 }), async (headers) => {
      const cells = headers.map((_, column) => `cell ${column}`)
      const [fields] = await fieldsIn(`Name,${headers}\nAda,${cells}`)
      expect(Object.values(fields)).toEqual(cells)
      expect(Object.keys(fields).filter((label) => !label || label.length > 100)).toEqual([])
    }),
    { seed: 15 },
  )
})

test.each([
  ['Ticket secret', 'k3j4h5g6f7'],
  ['accessToken', 'k3j4h5g6f7'],
  ['QR code', 'k3j4h5g6f7'],
  ['Again', 'ab-12345'],
  ['Grouped', 'AB 123 45'],
  ['Picture', 'https://example.org/q.png?d=AB-12345'],
  ['Order link', 'https://example.org/o/k3j4h5g6f7'],
  ['Link', 'https://example.org/x?token=k3j4h5g6f7'],
])('the column %s is no field', async (header, cell) => {
  const text = `Name,Barcode,${header},Site,Secretary\nAda,AB-12345,${cell},https://example.org/ada,Bo`
  expect(await fieldsIn(text)).toEqual([{ Site: 'https://example.org/ada', Secretary: 'Bo' }])
})

test('a barcode is no field or order when it is short, in one cell only, or not mapped', async () => {
  expect(await fieldsIn('Name,Barcode,Copy,Table\nAda,1,1,1\nBo,2,2,1')).toEqual([
    { Table: '1' },
    { Table: '1' },
  ])
  expect(await fieldsIn('Name,Barcode,Note\nAda,123456,Lost 123456\nBo,654321,Late')).toEqual([
    undefined,
    { Note: 'Late' },
  ])
  expect(await fieldsIn('Name,Barcode\nAda,123456', { barcode: 'none' })).toEqual([undefined])
  expect((await read('Name,Barcode,Order\nAda,123456,123456')).guests[0].order).toBeUndefined()
})

test('a meal or a dash is no order, and limits are told', async () => {
  expect((await read('Name,Order\nAda,Fish')).guests).toEqual([
    { row: 2, name: 'Ada', fields: { Order: 'Fish' } },
  ])
  expect((await read('Name,Order #\nAda,-\nBo,71.0')).guests.map(({ order }) => order)).toEqual([
    undefined,
    '71',
  ])
  const columns = Array.from({ length: 51 }, (_, n) => `Q${n}`)
  const { guests, warnings } = await read(`Name,${columns}\nAda,${'x'.repeat(1001)},${columns.slice(1)}`)
  expect([Object.keys(guests[0].fields).length, guests[0].fields.Q0.length]).toEqual([50, 1000])
  expect(warnings.list()).toMatchObject([
    { code: 'long_field' },
    { code: 'too_many_fields', detail: 'Q50' },
    {},
  ])
})

test('an order and a guest with companions are each a party', async () => {
  const { send, passes } = await startLists()
  const { guests } = await send('Name,Order ID,Plus ones,Seat\nAda,7,1,A1\nBo,7,,\nCy,,2,\nDi,,,')
  expect(guests[0]).toEqual({ name: 'Ada', order: '7', companions: 1, fields: { Seat: 'A1' } })
  const parties = Map.groupBy(await passes(), ({ party }) => party)
  expect([...parties.values()].map((party) => party.map(({ name }) => name).sort()).sort()).toEqual([
    ['Ada', 'Ada +1', 'Bo'],
    ['Cy', 'Cy +1', 'Cy +2'],
    ['Di'],
  ])
})

test("a later file changes a field, and its empty cell leaves the desk's note", async () => {
  const { api, send, passOf } = await startLists()
  await send('Name,Seat,Diet\nAda,A1,')
  await api.patch(`/v1/passes/${(await passOf('Ada')).id}`, { fields: { Diet: 'Nut allergy' } })
  expect((await send('Name,Seat,Diet\nAda,B2,')).counts).toMatchObject({ new: 0, updated: 1 })
  expect((await passOf('Ada')).fields).toEqual({ Seat: 'B2', Diet: 'Nut allergy' })
})

test(
  'importing the same file again writes nothing, however alike its rows',
  { timeout: 60_000 },
  async () => {
    const { api, parts, written } = await startLists()
    const row = fc.tuple(
      ...[
        ['Ada', 'Bo'],
        ['', 'a@x.org'],
        ['', '1', '2'],
        ['', '1', '2'],
        ['', 'A1', 'A2'],
      ].map((values) => fc.constantFrom(...values)),
    )
    const files = await fc.sample(fc.array(row, { minLength: 6, maxLength: 12 }), { seed: 15, numRuns: 6 })
    for (const [turn, rows] of files.entries()) {
      const { id } = await api.post('/v1/events', { name: 'Night', timeZone: 'UTC' })
      const file = Buffer.from(['Name,Email,Order ID,Plus ones,Seat', ...rows].join('\n'))
      const send = () => api.post(`/v1/events/${id}/imports${turn % 2 ? '?list=Mo' : ''}`, file)
      const { counts } = await send()
      const before = written()
      expect((await send()).counts).toMatchObject({ new: 0, updated: 0, unchanged: counts.new, cancelled: 0 })
      expect(written()).toBe(before)
      expect(parts.guestList.newest('main', id, 100)).toHaveLength(counts.new)
    }
  },
)

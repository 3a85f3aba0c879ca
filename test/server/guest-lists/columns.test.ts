import { parse } from 'csv-parse/sync'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { readList } from '../../../server/guest-lists/list/read-list.ts'
import { startLists } from '../lists/support.ts'
import { EXPORTS } from './exports.ts'

const read = (text, options = {}) => readList(Buffer.from(text), options, false)
const lineOf = ({ name, email = '', tier = '', barcode = '', companions = 0 }) =>
  [name, email, tier, barcode, companions + 1].join(' | ')
const warningsOf = ({ warnings }) => warnings.list().map(({ code }) => code)
const namesOf = ({ guests }) => guests.map(({ name }) => name)
const tableOf = (text) => parse(text, { delimiter: text.split('\n')[0].includes(';') ? ';' : ',' })
const textOf = (rows) =>
  rows.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()).join('\n')
const CASES = Object.entries(EXPORTS)

test.each(CASES)('reads %s', async (_name, { text, guests, skipped }) => {
  const list = await read(text)
  expect(list.guests.map(lineOf)).toEqual(guests)
  expect(list.skipped.map(({ code }) => code)).toEqual(skipped)
})

test.each(CASES)('the order of columns does not matter in %s', async (_name, { text, guests }) => {
  const rows = tableOf(text)
  const columns = [...rows[0].keys()]
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(columns, { minLength: columns.length }), async (order) => {
      const list = await read(textOf(rows.map((cells) => order.map((column) => cells[column]))))
      expect(list.guests.map(lineOf)).toEqual(guests)
    }),
    { seed: 16, numRuns: 8 },
  )
})

test.each(CASES)('each row alone is read alike in %s', async (_name, { text, guests }) => {
  const [header, ...rows] = tableOf(text)
  const lists = await Promise.all(rows.map((row) => read(textOf([header, row]))))
  expect(lists.flatMap((list) => list.guests.map(lineOf))).toEqual(guests)
})

test('under unknown headers or none, the secret is the code and the cancelled stay out', async () => {
  const token = fc.stringMatching(/^[a-z]\d[a-z]\d[a-z\d]{8,20}$/)
  const row = fc.record({ token, status: fc.constantFrom('Paid', 'Confirmed', 'Cancelled', 'Refunded') })
  const NAMES = ['Ada King', 'Bo Lund', 'Cy Moss', 'Di Park', 'Ed Shaw', 'Flo Tate']
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(row, { minLength: 1, maxLength: NAMES.length, selector: ({ token }) => token }),
      fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 }),
      fc.boolean(),
      async (rows, order, hasHeader) => {
        const table = rows.map(({ token, status }, n) => [
          NAMES[n],
          `g${n}@example.org`,
          token,
          status,
          `070-000000${n}`,
          `${50_001 + n}`,
          '2027-01-04',
        ])
        const header = ['Aaa', 'Bbb', 'Ccc', 'Ddd', 'Eee', 'Fff', 'Ggg']
        const all = hasHeader ? [header, ...table] : table
        const list = await read(textOf(all.map((cells) => order.map((column) => cells[column]))))
        const coming = table.filter((cells) => /Paid|Confirmed/.test(cells[3]))
        expect(list.guests.map(({ name, email, barcode }) => [name, email, barcode])).toEqual(
          coming.map((cells) => cells.slice(0, 3)),
        )
      },
    ),
    { seed: 16 },
  )
})

test.each([
  ['Phone', '0760001122', '0760009876'],
  ['Rhif', '447700900123', '447700988456'],
  ['Order ID', 'a1b2c3d4e5', 'f6e5d4c3b2'],
  ['Transaction', 'a1b2c3d4e5', 'f6e5d4c3b2'],
  ['Ticket no.', '1', '2'],
  ['Code', 'EARLY20', 'EARLY20'],
  ['ID', '901', '902'],
  ['Profil', 'https://example.org/a1b2c3d4e5', 'https://example.org/f6e5d4c3b2'],
])('%s with %s is no code', async (header, first, second) => {
  const { guests } = await read(`Name,${header}\nAda,${first}\nBo,${second}`)
  expect(guests.map(({ barcode }) => barcode)).toEqual([undefined, undefined])
})

test('a ticket number is the code, with a warning, only where the row has no secret', async () => {
  const alone = await read('Name,Ticket ID\nAda,4901\nBo,4902')
  expect([alone.guests[0].barcode, warningsOf(alone)]).toEqual(['4901', ['guessable_codes']])
  const both = await read('Name,Ticket ID,Hash\nAda,4901,a1b2c3d4e5\nBo,4902,f6e5d4c3b2')
  expect(both.guests[0].barcode).toBe('a1b2c3d4e5')
})

test.each(['XKQPZRTWMB', 'qXvTrLmZpa', '8830192847561'])(
  '%s is a secret under any header',
  async (secret) => {
    expect((await read(`Name,Ticket ID,Rhif\nAda,4901,${secret}`)).guests[0].barcode).toBe(secret)
  },
)

test('a dash is no code, and a row of dashes is no ticket', async () => {
  const list = await read('Name,Barcode\n,-\nAda,-\nBo,n/a')
  expect(list.guests.map(lineOf)).toEqual(['Ada |  |  |  | 1', 'Bo |  |  |  | 1'])
})

test('two columns can be joined into a code', async () => {
  const { guests } = await read('Name,A,B\nAda,7,x1\nBo,8,', { barcode: '2,3', joinBarcode: true })
  expect(guests.map(({ barcode }) => barcode)).toEqual(['7-x1', undefined])
})

test.each([
  ['Cancelled?', 'no', 'yes'],
  ['Is cancelled', 'FALSE', 'TRUE'],
  ['Not coming', '', 'x'],
  ['Not attending', 'No', 'Yes'],
  ['Unpaid', '0', '1'],
  ['Has paid?', '1', '0'],
  ['Payment received', '✓', '✗'],
  ['Cancellation date', '', '5.1.2027'],
  ['Refund status', 'Not refunded', 'Refunded'],
  ['Storniert am', '', '2027-01-05'],
  ['Are you coming or not?', 'Yes', 'No'],
  ['Booking state', 'Not checked in', 'Waitlisted'],
  ['Status', 'Not cancelled', 'No show'],
  ['Active', '1', '0'],
  ['Valid', 'true', 'false'],
])('under %s, "%s" gets in and "%s" does not', async (header, good, bad) => {
  expect(namesOf(await read(`Name,${header}\nAda,${good}\nBo,${bad}`))).toEqual(['Ada'])
})

test.each([
  ['Will you attend the dinner?', 'Yes', 'No', 'maybe_status'],
  ['Notes', 'Late', 'Cancelled by phone', 'maybe_status'],
  ['Will you join the mailing list?', 'Yes', 'No', 'maybe_status'],
  ['Paid parking', 'Yes', 'No', 'maybe_status'],
  ['Paid at', '2027-01-04', '', 'maybe_status'],
  ['Status', 'Paid', 'Non-member', 'odd_status'],
  ['Dod?', 'Yes', 'No', 'maybe_status'],
  ['RSVP', 'Yes', 'Maybe', 'odd_status'],
  ['Payment status', 'paid', 'partially_refunded', 'odd_status'],
  ['Refund status', '', 'Requested', 'odd_status'],
])('under %s, "%s" and "%s" get in, with a question', async (header, good, odd, warning) => {
  const text = `Name,${header}\nAda,${good}\nBo,${odd}`
  const list = await read(text)
  expect([namesOf(list), warningsOf(list)]).toEqual([
    ['Ada', 'Bo'],
    [warning, 'no_barcodes'],
  ])
  const answered = await read(text, { staysOut: `${header}=${odd}` })
  expect([namesOf(answered), warningsOf(answered)]).toEqual([['Ada'], ['no_barcodes']])
})

test.each([
  ['State', 'NE', 'PA'],
  ['Country', 'NO', 'Kuwait'],
  ['Checked in', 'Yes', 'No'],
  ['Refund policy accepted', 'Yes', 'Yes'],
  ['Fulfillment status', 'fulfilled', 'pending'],
  ['Payment method', 'Card', 'None'],
])('%s says nothing of who is coming', async (header, first, second) => {
  const list = await read(`Name,${header}\nAda,${first}\nBo,${second}`)
  expect([namesOf(list), list.layout.statuses]).toEqual([['Ada', 'Bo'], []])
})

test('a refund is compared with the price, and gives its state', async () => {
  const list = await read('Name;Total;Refunded amount\nAda;1.020,00;5,00\nBo;€20;€20\nCy;20;0')
  expect([namesOf(list), list.excluded[0].state]).toEqual([['Ada', 'Cy'], 'refunded'])
  expect(list.layout.statuses[0].values).toMatchObject([
    { value: '<100%', getsIn: true, unsure: true },
    { value: '100%', getsIn: false, unsure: false },
    { value: '0', getsIn: true },
  ])
})

test('values are counted past the first rows, and the list of them has an end', async () => {
  const rows = Array.from({ length: 300 }, (_, n) => `Guest ${n},word ${n}`)
  const list = await read(['Name,Status', ...rows, 'Ada,Cancelled'].join('\n'))
  expect(list.layout.statuses[0].values.slice(30)).toMatchObject([
    { value: '*', count: 270, getsIn: true },
    { value: 'Cancelled', count: 1, getsIn: false },
  ])
})

test('the route lists the values, and takes switches', async () => {
  const { api } = await startLists()
  const { id } = await api.post('/v1/events', { name: 'Night', timeZone: 'UTC' })
  const file = Buffer.from('Name,Status\nAda,Pending\nBo,a=b\nCy,\nDi,Paid')
  const send = (query) => api.post(`/v1/events/${id}/imports?details&${new URLSearchParams(query)}`, file)
  const { guests, layout } = await send({ getsIn: 'status=pending', staysOut: '2=a=b\nStatus=' })
  expect(guests.map(({ name }) => name)).toEqual(['Ada', 'Di'])
  expect(layout.statuses[0].values.map(({ value, getsIn }) => [value, getsIn])).toEqual([
    ['Pending', true],
    ['a=b', false],
    ['', false],
    ['Paid', true],
  ])
  await expect(read(file, { getsIn: 'Stauts=Pending' })).rejects.toThrow('no column "Stauts"')
})

test('a quantity makes places, unless each ticket of the order has its row', async () => {
  const list = await read(
    'Name,Order ID,Qty,Barcode\nAda,7,2,a1\nAda,7,2,a2\nBo,8,30,b1\nCy,9,0,c1\nDi,10,lots,d1',
  )
  expect(list.guests.map(({ companions = 0 }) => companions + 1)).toEqual([1, 1, 30, 1])
  expect(list.skipped).toMatchObject([{ name: 'Cy', code: 'not_coming' }])
  expect(warningsOf(list)).toEqual(['bad_quantity', 'places'])
})

test.each(['Number of nights', 'How many years have you been a member?', 'T-shirt quantity'])(
  '%s is no quantity of places',
  async (header) => {
    expect((await read(`Name,${header}\nAda,2\nBo,0`)).guests.map(lineOf)).toEqual([
      'Ada |  |  |  | 1',
      'Bo |  |  |  | 1',
    ])
  },
)

test("an order's further items share its buyer and its refund", async () => {
  const list = await read(`Name,Financial Status,Lineitem quantity,Lineitem name,Billing Name
#1,paid,2,Stalls,Ada King\n#1,,2,Circle,\n#2,refunded,1,Stalls,Bo Lund\n#2,,1,Circle,`)
  expect(list.guests.map(lineOf)).toEqual(['Ada King |  | Stalls |  | 2', 'Ada King |  | Circle |  | 2'])
  expect(list.excluded.map(({ state }) => state)).toEqual(['refunded', 'refunded'])
})

test('a refund ends every place of its row', async () => {
  const { send, passes } = await startLists()
  await send('Name,Quantity,Status\nAda,3,Paid')
  expect((await send('Name,Quantity,Status\nAda,3,Refunded')).counts).toMatchObject({ cancelled: 3 })
  expect((await passes()).filter(({ status }) => status === 'valid')).toEqual([])
})

test('a ticket without a name or a buyer is numbered, and never named by its code', async () => {
  const list = await read('Order ID,Barcode\nA-17,6120001001\nA-17,6120001002\n,6120001003')
  expect(namesOf(list)).toEqual(['Ticket 1 (A-17)', 'Ticket 2 (A-17)', 'Ticket 1'])
})

test('a ticket is found by its order, and by its buyer', async () => {
  const { api } = await startLists()
  const { id } = await api.post('/v1/events', { name: 'Night', timeZone: 'UTC' })
  const file =
    'Order code,Attendee name,Buyer name,Secret\nAB3KD,Ada King,Di Park,k7f2m9x4\nCD4LM,,Pat Cole,z3p8d5n2'
  await api.post(`/v1/events/${id}/imports`, Buffer.from(file))
  const found = async (q) => (await api.get(`/v1/events/${id}/guests?q=${q}`)).items.map(({ name }) => name)
  expect([await found('AB3KD'), await found('Cole')]).toEqual([['Ada King'], ['Pat Cole']])
})

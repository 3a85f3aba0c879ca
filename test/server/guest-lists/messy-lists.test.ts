import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { readList } from '../../../server/guest-lists/list/read-list.ts'
import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'

const read = (file, options = {}) => readList(Buffer.from(file), options, true)
const guestsIn = async (file, options) => (await read(file, options)).guests.map(({ row, ...guest }) => guest)
const namesIn = async (file, options) => (await guestsIn(file, options)).map(({ name }) => name)
const warningsOn = async (file) => (await read(file)).warnings.list().map(({ code }) => code)

const NAMES = ['Zoë Müller', 'José Muñoz', 'François Lefèvre']
const LIST = ['Name,Email', ...NAMES.map((name, index) => `${name},${index}@example.org`)].join('\r\n')

test.each(['utf-8', 'windows-1252', 'iso-8859-15', 'utf-16', 'utf-32'])(
  'names survive %s',
  async (encoding) => {
    expect(await namesIn(iconv.encode(LIST, encoding))).toEqual(NAMES)
  },
)

test.each([LIST, 'Name\nAda King'])('UTF-8 and ASCII are not said to be a guess', async (file) => {
  expect(await warningsOn(file)).not.toContain('encoding_guessed')
  expect((await read(file)).layout.encoding).toBe('utf-8')
})

test.each(['utf-16le', 'utf-16be'])('%s with no mark is refused until it is chosen', async (encoding) => {
  const file = iconv.encode(LIST, encoding)
  await expect(read(file)).rejects.toThrow('UTF-16')
  expect(await namesIn(file, { encoding })).toEqual(NAMES)
})

test.each([
  ['macintosh', NAMES],
  ['cp850', NAMES],
  ['windows-1250', ['Łukasz Żółć', 'Jiří Dvořák', 'Małgorzata Wiśniewska']],
  ['windows-1251', ['Иван Петров', 'Мария Соколова', 'Алексей Кузнецов']],
  ['shift_jis', ['山田 花子', 'さとう たろう', '鈴木 いちろう']],
])('a list in %s is said to be a guess, and its names survive once it is chosen', async (encoding, names) => {
  const file = iconv.encode(
    ['Name;Email', ...names.map((name) => `${name};a@example.org`)].join('\n'),
    encoding,
  )
  expect(await warningsOn(file)).toContain('encoding_guessed')
  expect(await namesIn(file, { encoding })).toEqual(names)
})

test('UTF-8 with one accent among common names is read as UTF-8', async () => {
  const names = ['Jürgen Schneider', 'Dieter Steiner', 'Ingrid Schenk', 'Peter Andersen', 'Esther Berger']
  expect(await namesIn(['Name', ...names].join('\n'))).toEqual(names)
})

test('one stray byte in UTF-8 spoils no other letter', async () => {
  const file = Buffer.concat([Buffer.from(`${LIST}\nRenée Gérard,Caf`), Buffer.of(0xe9)])
  expect(await namesIn(file)).toEqual([...NAMES, 'Renée Gérard'])
})

test('companions may be counted in full-width digits', async () => {
  expect(await guestsIn('Name,Companions\nAda King,２')).toEqual([{ name: 'Ada King', companions: 2 }])
})

test('a fence, a rule and a total around pasted rows are no guests', async () => {
  expect(await namesIn(`\`\`\`csv\n${LIST}\n-----\nTotal: 3\n\`\`\``)).toEqual(NAMES)
})

test.each([
  [
    'newer Eventbrite',
    'Order ID,Attendee first name,Attendee last name,Attendee email,Ticket type,Barcode number\n9,Ada,King,a@x.org,VIP,007',
    { order: '9' },
  ],
  [
    "pretix's check-in list",
    'Order code;Attendee name;Product;Paid;Secret;E-mail\nA;Ada King;VIP;Yes;007;a@x.org\nB;Bo;VIP;No;008;b@x.org',
    { order: 'A' },
  ],
  [
    "pretix's order positions",
    'Status,Email,Product,Attendee name,Attendee email,Ticket secret\npaid,buyer@x.org,VIP,Ada King,a@x.org,007\npending,b@x.org,VIP,Bo,,008',
    { fields: { Email: 'buyer@x.org' } },
  ],
  [
    'Hi.Events',
    'ID,First Name,Last Name,Email,Status,Product ID,Product Name,Public ID,Short ID\n1,Ada,King,a@x.org,ACTIVE,4,VIP,007,s\n2,Bo,B,b@x.org,CANCELLED,4,VIP,008,t',
    { fields: { ID: '1', 'Product ID': '4' } },
  ],
  [
    'German headers in capitals',
    'Gästeliste;;;\n\nNACHNAME;VORNAME;E-MAIL-ADRESSE;TICKETTYP;STRICHCODE\nKing;Ada;a@x.org;VIP;007',
  ],
  ['French headers', 'Nom|Prénom|Courriel|Type de billet|Code-barres\nKing|Ada|a@x.org|VIP|007'],
  [
    'Spanish headers',
    'Nombre completo\tCorreo electrónico\tTipo de entrada\tCódigo de barras\nAda King\ta@x.org\tVIP\t007',
  ],
  ["Excel's guard for text", 'Name,Email,Tier,Barcode\rAda King,a@x.org,VIP,="007"'],
])('reads %s', async (_name, text, more = {}) => {
  expect(await guestsIn(text)).toEqual([
    { name: 'Ada King', email: 'a@x.org', tier: 'VIP', barcode: '007', ...more },
  ])
})

test('barcodes keep their case, and a second use of one is skipped by its row', async () => {
  const { guests, skipped } = await read('Name,Barcode\nAda,aB1\nBo,Ab1\n\nCy,aB1')
  expect(guests.map(({ barcode }) => barcode)).toEqual(['aB1', 'Ab1'])
  expect(skipped).toMatchObject([{ row: 5, code: 'duplicate_barcode' }])
})

test.each([
  ['too_many_rows', `Name\n${'Ada\n'.repeat(IMPORT_LIMITS.rows + 1)}`],
  ['too_many_columns', `Name${',x'.repeat(IMPORT_LIMITS.columns)}\nAda`],
  ['cell_too_long', `Name,Email\n${'a'.repeat(IMPORT_LIMITS.cellLength + 1)},a@x.org`],
])('past a limit, the answer is %s', async (code, text) => {
  await expect(read(text)).rejects.toMatchObject({ status: 413, code })
})

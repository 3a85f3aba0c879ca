import ExcelJS from 'exceljs'
import * as fc from 'fast-check'
import { zipSync } from 'fflate'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { readList } from '../../../server/guest-lists/list/read-list.ts'

const read = (file, options = {}) => readList(Buffer.from(file), options, true)
const ADA = { name: 'Ada King', email: 'a@x.org', tier: 'VIP', barcode: '007' }

test.each([
  [
    'eventbrite',
    'First Name,Last Name,Email,Ticket Type,Attendee Status,Barcode #\nAda,King,a@x.org,VIP,Attending,007\nB,C,,,Not Attending,1',
  ],
  [
    'luma',
    'name,email,ticket_name,approval_status,qr_code_url\nAda King,a@x.org,VIP,approved,007\nB,,,pending_approval,',
  ],
  [
    'pretix',
    'Bestellnummer;E-Mail;Status;Produkt;Name des Teilnehmers;Teilnehmer-E-Mail;Secret\n1;a@x.org;bezahlt;VIP;Ada King;;007\n2;;storniert;;B;;1',
  ],
  [
    'hievents',
    'Prénom,Nom,E-mail,Statut,Nom du produit,ID public\nAda,King,a@x.org,ACTIVE,VIP,007\nB,C,,AWAITING_PAYMENT,,1',
  ],
  [
    'tito',
    'Ticket,Ticket Full Name,Ticket Email,Void Status,Unique Ticket URL\nVIP,Ada King,a@x.org,,007\n,B,,voided,1',
  ],
  [
    undefined,
    'sep=;\nNombre;Apellidos;Correo;Categoría;Código de barras\nAda;King;a@x.org;VIP;007\nB;C;;;1,23457E+18',
  ],
])('reads an export of %s', async (source, text) => {
  expect(await read(text)).toMatchObject({ source, guests: [ADA], skipped: [{ row: 3 }] })
})

test('reads pasted rows, and Meetup with its companions', async () => {
  expect((await read('Ada King\ta@x.org\tVIP')).guests).toMatchObject([{ name: 'Ada King', tier: 'VIP' }])
  expect((await read('Name\tRSVP\tGuests\nAda\tYes\t2\nBo\tNo\t0')).guests).toEqual([
    { row: 2, name: 'Ada', companions: 2 },
  ])
})

test('guests survive any encoding, separator, line end and title', async () => {
  const names = fc.array(fc.constantFrom('Zoë Müller', 'García, José', 'Björn "B" Weiß', 'Renée; Noël'), {
    minLength: 1,
  })
  const encodings = fc.constantFrom('utf8', 'utf16', 'utf16le', 'utf16be', 'win1252', 'macintosh')
  const [marks, ends] = [fc.constantFrom(',', ';', '\t', '|'), fc.constantFrom('\n', '\r', '\r\n')]
  await fc.assert(
    fc.asyncProperty(
      names,
      encodings,
      marks,
      ends,
      fc.subarray(['Winter Ball', '']),
      async (names, encoding, mark, end, title) => {
        const rows = names.map((name, index) => `"${name.replaceAll('"', '""')}"${mark}00${index}`)
        const { guests } = await read(
          iconv.encode([...title, `NAME${mark} barcode`, ...rows].join(end), encoding),
          // Only UTF-8 and a byte-order mark are sure to be detected.
          ['utf8', 'utf16'].includes(encoding) ? {} : { encoding },
        )
        expect(guests).toEqual(
          names.map((name, index) => ({ row: title.length + 2 + index, name, barcode: `00${index}` })),
        )
      },
    ),
  )
})

test('a workbook keeps formatted zeros, and gives rounded numbers away', async () => {
  const workbook = new ExcelJS.Workbook()
  workbook.addWorksheet('Notes').addRow(['Doors open at eight'])
  const sheet = workbook.addWorksheet('Guests')
  sheet.addRows([['Name', 'Barcode'], ['Ada', 7], [], ['Bo', 2 ** 60]])
  sheet.getCell('B2').numFmt = '0000'
  expect(await read(await workbook.xlsx.writeBuffer())).toMatchObject({
    guests: [{ barcode: '0007' }],
    skipped: [{ row: 4, code: 'rounded_barcode' }],
  })
})

const bomb = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(9) }))
bomb.writeUInt32LE(2 ** 30, bomb.indexOf('PK\x01\x02') + 24)

test.each([
  ['empty_file', ' \n'],
  ['pdf_file', '%PDF-1.7'],
  ['old_workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['unclosed_quote', 'Name,Tier\n"Ada,VIP\nBo,VIP'],
  ['no_name_column', 'Email,Tier\na@x.org,VIP'],
  ['unpacks_too_large', bomb],
])('refuses with %s', (code, file) => expect(read(file)).rejects.toMatchObject({ code }))

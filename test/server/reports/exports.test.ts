import { buffer } from 'node:stream/consumers'
import ExcelJS from 'exceljs'
import { expect, onTestFinished, test } from 'vitest'
import { Exports } from '../../../server/reports/exports.ts'
import { Reader } from '../../../server/reports/reader.ts'
import { MAX_FALLBACK_GUESTS } from '../../../shared/door/reports.ts'
import { addCrowd } from '../../support/crowd.ts'
import { startKiosk } from '../../support/kiosk.ts'

const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\+0[12]:00$/)

async function evening() {
  const kiosk = await startKiosk()
  const { api, event, setStatus } = kiosk
  const zoe = await event.issue({
    name: 'Zoë "Z" Ångström',
    email: 'zoe@example.org',
    barcode: '000123456789012345678',
  })
  const formula = await event.issue({ name: '=1+1', tier: '', barcode: '-Ab3' })
  const anders = await event.issue({ name: 'Åke Berg', barcode: 'B2' })
  await api.put(`/v1/passes/${zoe.id}/note`, { text: 'Step-free, please' })
  await setStatus(anders, 'revoked')
  await event.scan(zoe.code, { look: true })
  await event.scan(zoe.barcode)
  await event.scan('nonsense')
  const { id } = await api.post(`/v1/locks/${event.lockId}/check-ins`, {
    passId: anders.id,
    override: 'Paid cash',
  })
  await api.post(`/v1/passes/${anders.id}/undo`, { verdictId: id })
  const download = (path) => api.call('GET', `/v1/events/${event.id}/exports/${path}`)
  return { ...kiosk, zoe, formula, anders, download }
}

async function recordsIn({ bytes }) {
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets
  const [headings, ...rows] = sheet.getSheetValues().slice(1)
  return rows.map((row) => Object.fromEntries(row.flatMap((cell, column) => [[headings[column], cell]])))
}

test('guests go out as CSV and XLSX, and the audit log says so', async () => {
  const { download, zoe, formula, anders, parts } = await evening()
  const csv = await download('guests')
  expect(csv.headers.get('content-disposition')).toMatch(/"Winter-Ball-guests-[\d-]{10}\.csv"/)
  expect(csv.body.split('\r\n')).toEqual([
    '\ufeff"Name","Email","Tier","Barcode","Status","Arrived","Inside","Note","Pass ID"',
    expect.stringContaining(`"'=1+1",,,"'-Ab3","valid",,"no",`),
    expect.stringContaining('"Åke Berg",,"VIP","B2","revoked",,"no",'),
    expect.stringContaining('"Zoë ""Z"" Ångström","zoe@example.org","VIP","000123456789012345678","valid"'),
    '',
  ])
  expect(await recordsIn(await download('guests?format=xlsx'))).toEqual([
    { Name: '=1+1', Barcode: '-Ab3', Status: 'valid', Inside: 'no', 'Pass ID': formula.id },
    { Name: 'Åke Berg', Tier: 'VIP', Barcode: 'B2', Status: 'revoked', Inside: 'no', 'Pass ID': anders.id },
    {
      Name: zoe.name,
      Email: zoe.email,
      Tier: 'VIP',
      Barcode: zoe.barcode,
      Status: 'valid',
      Arrived: TIME,
      Inside: 'yes',
      Note: 'Step-free, please',
      'Pass ID': zoe.id,
    },
  ])
  expect(parts.audit.newest('main', 1)).toMatchObject([{ action: 'guests.exported' }])
  expect((await download('guests?format=pdf')).status).toBe(400)
})

test('entries are every verdict but looks, oldest first', async () => {
  const { download, zoe, anders } = await evening()
  const scanned = { 'Scanned by': expect.any(String), 'Scanned with': 'client' }
  const common = { Time: TIME, Door: 'Main door', Direction: 'in', ...scanned }
  const admitted = { ...common, Decision: 'admit', Reason: 'ok', Tier: 'VIP' }
  expect(await recordsIn(await download('entries?format=xlsx'))).toEqual([
    { ...admitted, Carrier: 'barcode', Guest: zoe.name, 'Pass ID': zoe.id },
    expect.objectContaining({ ...common, Decision: 'deny', Reason: 'unknown_code' }),
    {
      ...admitted,
      Carrier: 'desk',
      Guest: 'Åke Berg',
      'Pass ID': anders.id,
      By: expect.any(String),
      Overrode: 'revoked',
      'Override reason': 'Paid cash',
      Undone: TIME,
      'Undone by': expect.any(String),
    },
  ])
})

test('an export shows one moment, and one that is dropped frees its place', async () => {
  const { parts, event } = await startKiosk()
  addCrowd(parts, event, 1500)
  const exports = new Exports()
  onTestFinished(() => exports.stop())
  const open = () =>
    exports.open({ subject: new Reader(parts).subject('main', event.id), table: 'guests', format: 'csv' })
  const [kept, ...dropped] = await Promise.all([open(), open(), open(), open()])
  await expect(open()).rejects.toMatchObject({ code: 'export_busy' })
  for (const stream of dropped) stream.destroy()
  await event.issue({ name: 'Zz Latecomer' })
  expect(`${await buffer(await open())}`).toContain('Latecomer')
  expect(`${await buffer(kept)}`.trim().split('\r\n')).toHaveLength(1501)
})

test('the fallback list is in the alphabet’s order, and refused past its limit', async () => {
  const { api, event, parts } = await evening()
  const path = `/v1/events/${event.id}/fallback-list`
  expect((await api.get(path)).guests).toEqual([
    { name: '=1+1', barcodeEnd: '-Ab3', status: 'valid', presence: 'expected' },
    { name: 'Åke Berg', tier: 'VIP', barcodeEnd: 'B2', status: 'revoked', presence: 'expected' },
    { name: 'Zoë "Z" Ångström', tier: 'VIP', barcodeEnd: '345678', status: 'valid', presence: 'inside' },
  ])
  expect((await api.get(`${path}?locale=sv`)).guests.at(-1).name).toBe('Åke Berg')
  addCrowd(parts, event, MAX_FALLBACK_GUESTS - 2)
  expect(await api.call('GET', path)).toMatchObject({ status: 409, body: { error: 'too_many_guests' } })
})

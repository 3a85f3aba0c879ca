import { parse } from 'csv-parse/sync'
import ExcelJS from 'exceljs'
import { expect, test } from 'vitest'
import { Reader } from '../../../server/reports/reader.ts'
import { newEvent } from '../../support/api.ts'
import { settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { hire, pair, startKioskAs } from '../access/people.ts'

const FIRST_COLUMNS = 9
const splitsOf = (api, { id }) => api.get(`/v1/events/${id}/splits`)

async function exported(api, { id }, table = 'guests') {
  return parse((await api.call('GET', `/v1/events/${id}/exports/${table}`)).body, { bom: true })
}

test('tiers and lists split the dashboard’s guests, and doors its verdicts', async () => {
  const { api, event, setStatus } = await startKiosk()
  const side = await api.post(`/v1/events/${event.id}/locks`, { name: 'Side' })
  const gone = await api.post(`/v1/events/${event.id}/locks`, { name: 'Gone' })
  const ada = await event.issue({ tier: 'Élite', lists: ['Press', 'DJ / Mo'] })
  const ben = await event.issue({ tier: 'élite', lists: ['press'] })
  const cy = await event.issue({ tier: '' })
  await setStatus(await event.issue({ lists: ['Press'] }), 'revoked')
  await event.scan(ada.code)
  await event.scan(ada.code)
  await event.scan(ben.code, { look: true })
  await api.post(`/v1/passes/${ben.id}/undo`, { verdictId: (await event.scan(ben.code)).id })
  await api.post(`/v1/locks/${gone.id}/scans`, { code: cy.code })
  await api.post(`/v1/locks/${side.id}/scans`, { code: cy.code, direction: 'out' })
  await api.delete(`/v1/locks/${gone.id}`)
  await setStatus(cy, 'revoked')

  const splits = await splitsOf(api, event)
  expect(splits).toMatchObject({
    tiers: [
      { name: 'Élite', expected: 2, arrived: 1 },
      { name: '', expected: 1, arrived: 1 },
    ],
    lists: [
      { name: 'Press', expected: 2, arrived: 1 },
      { name: 'DJ / Mo', expected: 1, arrived: 1 },
    ],
    seasonPasses: 0,
  })
  expect(splits.doors).toEqual([
    { id: event.lockId, name: 'Main door', admits: 1, exits: 0, denials: 1 },
    { id: side.id, name: 'Side', admits: 0, exits: 1, denials: 0 },
    { id: gone.id, admits: 1, exits: 0, denials: 0 },
  ])
  expect(await api.get(`/v1/events/${event.id}/dashboard`)).toMatchObject({ expected: 3, arrived: 2 })
  await api.delete(`/v1/passes/${ada.id}/personal-data`)
  expect((await splitsOf(api, event)).tiers).toEqual(splits.tiers)
})

test('the splits and the entries say who scanned', async () => {
  const server = await startKiosk()
  const { api, event } = server
  const ann = await hire(server, 'Ann', 'door')
  const callers = [
    ann.api,
    ann.api,
    await pair(server, 'North phone', 'door'),
    await startKioskAs(server, api),
  ]
  for (const caller of callers)
    await caller.post(`/v1/locks/${event.lockId}/scans`, { code: (await event.issue()).code })
  await ann.api.post(`/v1/locks/${event.lockId}/scans`, { code: 'nonsense' })

  const { scanners } = await splitsOf(api, event)
  expect(scanners[0]).toEqual({ kind: 'staff', name: 'Ann', admits: 2, exits: 0, denials: 1 })
  expect(scanners).toContainEqual({ kind: 'device', name: 'North phone', admits: 1, exits: 0, denials: 0 })
  expect(scanners.map(({ kind }) => kind).sort()).toEqual(['device', 'screen', 'staff'])
  expect((await exported(api, event, 'entries')).slice(0, 4).map((row) => row.slice(-2))).toEqual([
    ['Scanned by', 'Scanned with'],
    ['Ann', 'staff'],
    ['Ann', 'staff'],
    ['North phone', 'device'],
  ])
})

test('a season pass counts at the night that it entered, and is on every night’s paper list', async () => {
  const { api, event: season, parts } = await startKiosk()
  const friday = await newEvent(api, { name: 'Friday', alsoAdmits: [season.id] })
  const saturday = await newEvent(api, { name: 'Saturday', alsoAdmits: [season.id] })
  const sam = await season.issue({ name: 'Sam', tier: 'Season', fields: { Seat: 'A1' } })
  await season.issue({ name: 'Stays home' })
  await friday.issue({ name: 'Zed', lists: ['Free'] })
  await api.put(`/v1/events/${friday.id}/lists/Free`, { until: '2099-03-05T23:00' })
  expect((await friday.scan(sam.code)).reason).toBe('ok')

  expect(await splitsOf(api, friday)).toMatchObject({
    seasonPasses: 1,
    tiers: [
      { name: 'Season', expected: 1, arrived: 1 },
      { name: 'VIP', expected: 1, arrived: 0 },
    ],
  })
  expect(await api.get(`/v1/events/${friday.id}/dashboard`)).toMatchObject({ arrived: 1, expected: 2 })
  expect(await splitsOf(api, saturday)).toMatchObject({ seasonPasses: 0, tiers: [] })
  expect((await exported(api, friday)).map((row) => [row[0], row[6], ...row.slice(FIRST_COLUMNS)])).toEqual([
    ['Name', 'Inside', 'Lists', 'Pass of', 'Seat'],
    ['Zed', 'no', 'Free', '', ''],
    ['Sam', 'yes', '', season.name, 'A1'],
  ])
  expect(await exported(api, saturday)).toHaveLength(1)
  expect((await api.get(`/v1/events/${friday.id}/fallback-list`)).guests).toMatchObject([
    { name: 'Sam', seasonPass: true, presence: 'inside' },
    { name: 'Stays home', seasonPass: true, presence: 'expected' },
    { name: 'Zed', lists: [{ name: 'Free', until: '2099-03-05T22:00:00.000Z' }] },
  ])

  const reader = new Reader(parts)
  expect(await reader.ask('lastAdmits', 'main', season.id)).toHaveLength(1)
  await reader.stop()
})

test('the export has every field under its own heading, as text, until the guest is erased', async () => {
  const { api, event } = await startKiosk()
  const odd = [
    ['=1+1', '@SUM(A1)'],
    ['constructor', 'kept'],
    ['Status', 'Gold'],
    ...Array.from({ length: 30 }, (_, place) => [`Question ${place}`, `${place}`]),
  ]
  const ada = await event.issue({
    name: 'Ada',
    order: '-007',
    lists: ['B', 'A'],
    fields: Object.fromEntries(odd),
  })
  await event.issue({ name: 'Ben' })

  const [headings, first, second] = (await exported(api, event)).map((row) => row.slice(FIRST_COLUMNS))
  expect(headings.slice(0, 6)).toEqual([
    'Order',
    'Lists',
    "'=1+1",
    'constructor',
    'Status (field)',
    'Question 0',
  ])
  expect(first.slice(0, 6)).toEqual(["'-007", 'A, B', "'@SUM(A1)", 'kept', 'Gold', '0'])
  expect(second).toEqual(Array(35).fill(''))

  const { bytes } = await api.call('GET', `/v1/events/${event.id}/exports/guests?format=xlsx`)
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets
  expect(['L1', 'L2', 'AR1', 'AR2'].map((cell) => sheet.getCell(cell).value)).toEqual([
    '=1+1',
    '@SUM(A1)',
    'Question 29',
    '29',
  ])

  await api.delete(`/v1/passes/${ada.id}/personal-data`)
  expect(JSON.stringify(await exported(api, event))).not.toMatch(/Gold|Question|-007/)
})

test('two computers report the same', async () => {
  const [host, other] = await startVenue()
  await other.door.scan((await other.door.issue({ lists: ['Press'], fields: { Seat: 'A1' } })).code)
  await settled(host, other)
  const splits = await splitsOf(host.api, host.event)
  expect(splits).toMatchObject({ lists: [{ name: 'Press', arrived: 1 }], scanners: [{ kind: 'client' }] })
  expect(await splitsOf(other.api, host.event)).toEqual(splits)
  expect(await exported(other.api, host.event)).toEqual(await exported(host.api, host.event))
})

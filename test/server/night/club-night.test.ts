import { existsSync, readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { restore } from '../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../server/store/snapshots/shelf.ts'
import { cabledKiosk, eventually, join, settled, startVenue } from '../../support/fleet.ts'
import { pair } from '../access/people.ts'
import { answer, FEE, ID, openIn, WAIVER } from '../door/steps/support.ts'

const STEPS = [ID, FEE, WAIVER, { id: 'from', kind: 'question', text: 'Who invited you?' }]
const SIGNATURE = [[597, 191, 593, 181, 587, 179]]
/** Her name and address, her answer, and her signature as JSON. */
const OF_WILMA = /quixote|dulcinea|597,191,593/gi

function onDisk({ data }, pattern) {
  const files = ['gatehouse.db', 'gatehouse.db-wal'].map((name) => `${data}/${name}`).filter(existsSync)
  const found = files.flatMap((file) => readFileSync(file, 'latin1').match(pattern) ?? [])
  return [...new Set(found.map((text) => text.toLowerCase()))].sort()
}

async function restored(kiosk, backup) {
  await kiosk.stop()
  await restore({ data: kiosk.data, file: Shelf.of(kiosk.data).pathOf(backup.id) })
  return cabledKiosk({ data: kiosk.data })
}

test('a club night at two computers adds up after a restore and an erasure', async () => {
  const [front, side] = await startVenue()
  const path = `/v1/events/${front.event.id}`
  const lock = `/v1/locks/${front.event.lockId}`
  const click = ({ api }, change) => api.post(`${lock}/counts`, { change })
  const sell = ({ api }, method) => api.post(`${lock}/sales`, { price: 'Door', method })
  const rowsOf = async ({ api }, table) =>
    parse((await api.call('GET', `${path}/exports/${table}`)).bytes, { bom: true, columns: true })

  await front.api.patch(lock, {
    rules: { capacity: 20 },
    steps: STEPS.map((step) => ({ ...step, tiers: ['Club'] })),
  })
  const prices = [{ name: 'Door', amount: 1200 }]
  await front.api.put(`${path}/prices`, { currency: 'GBP', doorMaySell: true, prices })
  await front.api.put(`${path}/hosts`, { field: 'Host' })
  await front.api.post('/v1/watchlist', { name: 'Barry Barred', note: 'A fight' })
  const host = await pair(front, 'Grace Hopper', 'door')
  const issue = (name, more = {}) => front.door.issue({ name, tier: 'Club', ...more })
  const wilma = await issue('Wilma Quixote', { email: 'quixote@club.test', fields: { Host: 'Grace Hopper' } })
  const [ben, barry] = [await issue('Ben Ode'), await issue('Barred, Barry')]
  await settled(front, side)

  // Seven are in when the backup is made: Wilma, a walk-up and five clicks.
  const asked = await side.door.scan(wilma.code)
  expect(openIn(asked)).toEqual(['id', 'fee', 'waiver', 'from'])
  await answer(side.api, asked, { id: true, fee: 'cash', waiver: { signature: SIGNATURE }, from: 'Dulcinea' })
  await sell(front, 'cash')
  await click(front, 3)
  await click(side, 2)
  expect((await side.door.scan(barry.code)).reason).toBe('see_staff')
  await settled(front, side)
  expect((await host.get('/v1/host-notices')).items).toMatchObject([{ guest: 'Wilma Quixote' }])
  const backup = await side.api.post('/v1/backups')

  // The backup knows nothing of Ben, the correction or the roll call.
  await side.door.scan(ben.code, { answers: { id: true, fee: 'card', waiver: true, from: 'Nobody' } })
  await side.api.post(`${lock}/count-corrections`, { inside: 10, reason: 'Sancho let two in at the back' })
  const roll = `${path}/roll-calls/${(await side.api.post(`${path}/roll-calls`, {})).id}`
  await side.api.post(`${roll}/ticks`, { ticks: [{ id: 'tick', passId: wilma.id, safe: true }] })
  await side.api.post(`${roll}/end`)
  await settled(front, side)

  const back = await restored(side, backup)
  expect((await back.api.get(`${path}/inside`)).count).toBe(7)
  await sell(back, 'card')
  await join(back, front)
  await settled(front, back)
  await click(front, -2)
  await settled(front, back)

  async function expectTheNight(kiosk, names, answers) {
    const get = (part) => kiosk.api.get(`${path}/${part}`)
    const inside = await get('inside')
    expect([inside.count, inside.items.map(({ name }) => name).sort()]).toEqual([9, names])
    expect(await get('dashboard')).toMatchObject({
      inside: 9,
      arrived: 4,
      denials: [{ reason: 'see_staff', count: 1 }],
    })
    expect(await get('occupancy')).toMatchObject({
      inside: 9,
      peak: { inside: 11 },
      totals: { admits: 4, exits: 0, clickedIn: 5, clickedOut: 2 },
      corrections: [{ before: 8, inside: 10, reason: 'Sancho let two in at the back' }],
    })
    const { items } = await get('cash-up')
    const sum = (key) => items.reduce((total, row) => total + row[key], 0)
    expect(['walkUps', 'payments', 'cash', 'card'].map(sum)).toEqual([2, 2, 1700, 1700])
    expect((await rowsOf(kiosk, 'takings')).map((row) => Number(row.Taken)).sort()).toEqual([12, 12, 5, 5])
    expect(await rowsOf(kiosk, 'entries')).toHaveLength(6)
    expect(JSON.stringify(await rowsOf(kiosk, 'answers')).match(/Dulcinea|Nobody/g)).toEqual(answers)
    expect(await kiosk.api.get(roll)).toMatchObject({ safe: 1, missing: 1, unnamed: 8 })
  }

  for (const kiosk of [front, back]) {
    await expectTheNight(kiosk, ['', '', 'Ben Ode', 'Wilma Quixote'], ['Dulcinea', 'Nobody'])
    expect(onDisk(kiosk, OF_WILMA)).toEqual(['597,191,593', 'dulcinea', 'quixote'])
  }

  await back.api.delete(`/v1/passes/${wilma.id}/personal-data`)
  await settled(front, back)
  for (const kiosk of [front, back]) {
    await expectTheNight(kiosk, ['', '', '', 'Ben Ode'], ['Nobody'])
    await eventually(() => onDisk(kiosk, OF_WILMA)).toEqual([])
    expect(onDisk(kiosk, /sancho/gi)).toEqual(['sancho'])
  }
  expect((await host.get('/v1/host-notices')).items).toEqual([])

  await front.api.delete(`${path}/personal-data`)
  for (const kiosk of [front, back]) {
    await eventually(() => onDisk(kiosk, /sancho|ben ode/gi)).toEqual([])
    const { corrections } = await kiosk.api.get(`${path}/occupancy`)
    expect(corrections).toMatchObject([{ before: 8, inside: 10, reason: '' }])
  }
})

import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { DAY, HOUR, MINUTE, toIso } from '../../../shared/base/clock.ts'
import { signedInApi } from '../../support/api.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { counterAt } from './counter.ts'

const hasPoppler = !spawnSync('pdftotext', ['-v']).error

/** Doors open at 21:00. The room is over its capacity from 22:00 to 22:20. */
async function clubNight() {
  const kiosk = await startKiosk()
  const { api, event, clock, advance } = kiosk
  await api.patch(`/v1/events/${event.id}`, { timeZone: 'UTC', dayEndsAt: '06:00', checkOutAtDayEnd: true })
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { capacity: 100 } })
  const ada = await event.issue()
  const door = counterAt(kiosk)
  advance(DAY - (clock() % DAY) + 21 * HOUR)
  const day = toIso(clock()).slice(0, 10)
  await door.pass(ada)
  for (let wave = 0; wave < 4; wave++) {
    await door.click(26)
    advance(20 * MINUTE)
  }
  door.correct(90, { reason: 'Head count by Zoë 王' })
  advance(3 * HOUR)
  await door.click(-60)
  await door.pass(ada, 'out')
  advance(20 * HOUR)
  await door.click(4)
  door.checkOut()
  return { path: `/v1/events/${event.id}`, day, api: await signedInApi(kiosk.url) }
}

test('the report gives a night’s peak, its time over capacity and each correction', async () => {
  const { api, path, day } = await clubNight()
  const night = await api.get(`${path}/occupancy?day=${day}`)
  expect(night).toMatchObject({
    capacity: 100,
    isPartial: false,
    peak: { inside: 105, at: expect.stringContaining(`${day}T22:00`) },
    overCapacity: [
      { by: 5, from: expect.stringContaining('T22:00'), until: expect.stringContaining('T22:20') },
    ],
    totals: { admits: 1, exits: 1, clickedIn: 104, clickedOut: 60 },
    corrections: [
      { kind: 'correction', before: 105, inside: 90, by: 'Maya', reason: 'Head count by Zoë 王' },
      { kind: 'day_end', before: 29, inside: 0, at: expect.stringContaining('T06:00') },
    ],
  })
  // The test's own milliseconds can begin another minute.
  expect([20, 21]).toContain(night.minutesOver)
  expect(night.buckets[16]).toEqual({ from: `${day}T22:20:00.000Z`, highest: 105, last: 90 })
  const all = await api.get(`${path}/occupancy`)
  expect(all.days).toHaveLength(2)
  expect(all.corrections.at(-1)).toMatchObject({ kind: 'check_out', before: 4, inside: 0 })
})

test.skipIf(!hasPoppler)('the PDF says the same', { timeout: 30_000 }, async () => {
  const { api, path, day } = await clubNight()
  async function textOf(query) {
    const { bytes } = await api.call('GET', `${path}/exports/occupancy?${query}`)
    return spawnSync('pdftotext', ['-', '-'], { input: bytes, encoding: 'utf8' }).stdout
  }
  const text = await textOf(`day=${day}`)
  for (const words of [
    'Occupancy report',
    '105',
    '22:00',
    'Up to 5 too many',
    'Maya',
    'Head count by Zoë 王',
    'The day ended',
  ])
    expect(text).toContain(words)
  expect(await textOf('day=2001-01-01&language=de')).toContain('Es wurde noch niemand gezählt.')
})

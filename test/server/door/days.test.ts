import { expect, onTestFinished, test } from 'vitest'
import { guestsOf, OWN } from '../../../server/reports/guests.ts'
import { Reader } from '../../../server/reports/reader.ts'
import { Snapshot } from '../../../server/reports/snapshot.ts'
import { DAY, HOUR } from '../../../shared/base/clock.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { kiosksApart, meet } from '../sharing/apart.ts'

const STAFF = { tenant: 'main', kind: 'staff', id: 'staff', name: 'Staff', roles: [] }

/** Sign-ins end when days pass, so scans go past HTTP. */
async function festival(rules, settings = {}) {
  const kiosk = await startKiosk()
  const { api, event, parts, clock } = kiosk
  const dayEndsAt = new Date(clock() + 12 * HOUR).toISOString().slice(11, 16)
  await api.patch(`/v1/events/${event.id}`, { timeZone: 'UTC', dayEndsAt, ...settings })
  await api.patch(`/v1/locks/${event.lockId}`, { rules })
  const reader = new Reader(parts)
  onTestFinished(() => reader.stop())
  const scan = ({ code }, direction = 'in', lockId = event.lockId) =>
    parts.doorkeeper.scan('main', lockId, { code, direction })
  return {
    ...kiosk,
    guests: [await event.issue(), await event.issue(), await event.issue()],
    addDoor: async (rules) => (await api.post(`/v1/events/${event.id}/locks`, { name: 'Inner', rules })).id,
    scan,
    enter: async (guest, lockId) => (await scan(guest, 'in', lockId)).reason,
    inside: (lockId = event.lockId) =>
      parts.doorkeeper.headCount(parts.doorkeeper.eventDoor('main', lockId)).inside,
    isInside: ({ id }) => parts.desk.history('main', id).guest.inside,
    reportedGuests() {
      const snapshot = new Snapshot(reader.subject('main', event.id))
      onTestFinished(() => snapshot.close())
      return [...guestsOf(snapshot, OWN)]
    },
    dashboard: () => reader.ask('dashboard', 'main', event.id),
  }
}

test.each([{ entriesPer: 'day' }, { entries: null }])(
  'on day two an inner area is empty, and takes only those who came in today (%o)',
  async (rules) => {
    const { guests, addDoor, enter, inside, advance, dashboard } = await festival(rules)
    const [ada, bob] = guests
    const stage = await addDoor({ area: 'Stage', insideOnly: true, entries: null, capacity: 1 })
    for (const guest of [ada, bob]) await enter(guest)
    expect([await enter(ada, stage), await enter(bob, stage)]).toEqual(['ok', 'at_capacity'])

    advance(DAY)
    expect(inside(stage)).toBe(0)
    expect((await dashboard()).innerAreas).toEqual([{ area: 'Stage', inside: 0, capacity: 1 }])
    expect(await enter(bob, stage)).toBe('not_inside')
    for (const guest of [ada, bob]) await enter(guest)
    expect([await enter(bob, stage), await enter(ada, stage)]).toEqual(['ok', 'at_capacity'])
  },
)

test('an area is one however its name is written', async () => {
  const { guests, addDoor, enter, scan, inside, dashboard } = await festival({})
  const first = await addDoor({ area: 'Café Straße', capacity: 1 })
  const second = await addDoor({ area: 'CAFE\u0301  STRASSE', capacity: 1 })
  expect(await enter(guests[0], first)).toBe('ok')
  expect([await enter(guests[0], second), await enter(guests[1], second)]).toEqual([
    'already_used',
    'at_capacity',
  ])
  expect((await dashboard()).innerAreas).toEqual([{ area: 'Café Straße', inside: 1, capacity: 1 }])
  await scan(guests[0], 'out', second)
  expect(inside(first)).toBe(0)
})

test('a guest who is not inside may leave, which counts no exit and frees no entry', async () => {
  const { guests, parts, scan, enter, inside, dashboard } = await festival({ reentry: true })
  const [ada] = guests
  expect(await scan(ada, 'out')).toMatchObject({ decision: 'admit', notInside: true })
  await enter(ada)
  const exit = await scan(ada, 'out')
  expect(exit.notInside).toBeUndefined()
  expect(await scan(ada, 'out')).toMatchObject({ decision: 'admit', notInside: true })
  expect((await dashboard()).doors[0]).toMatchObject({ admits: 1, exits: 1 })

  parts.desk.undo(STAFF, ada.id, exit.id)
  expect([inside(), await enter(ada)]).toEqual([1, 'already_used'])
  expect((await dashboard()).doors[0].exits).toBe(0)
})

test('an exit counts once its kiosk hears of the entry', async () => {
  const kiosks = await kiosksApart()
  const [a, b] = kiosks
  const { code } = await a.door.issue()
  meet(kiosks)
  await a.door.scan(code)
  for (let time = 0; time < 2; time++)
    expect((await b.door.scan(code, { direction: 'out' })).notInside).toBe(true)
  meet(kiosks)
  expect(await a.api.get(`/v1/events/${a.event.id}/dashboard`)).toMatchObject({
    inside: 0,
    doors: [{ exits: 1 }],
  })
})

test('checking everyone out empties every area, allows re-entry, and is not repeated by a retry', async () => {
  const { url, api, event, parts, guests, addDoor, enter, inside, isInside, reportedGuests } = await festival(
    {
      reentry: true,
    },
  )
  const [ada, bob] = guests
  const stage = await addDoor({ area: 'Stage', insideOnly: true })
  for (const guest of [ada, bob]) await enter(guest)
  await enter(ada, stage)
  const checkOut = async (key) => {
    const headers = { authorization: `Bearer ${api.token}`, 'idempotency-key': key.padEnd(20, '-') }
    return (await fetch(`${url}/v1/events/${event.id}/check-outs`, { method: 'POST', headers })).json()
  }

  const first = await checkOut('click')
  expect([inside(), inside(stage), isInside(ada), await enter(bob, stage)]).toEqual([
    0,
    0,
    false,
    'not_inside',
  ])
  expect([await enter(ada), await enter(ada)]).toEqual(['ok', 'already_used'])
  expect(
    reportedGuests()
      .filter(({ inside }) => inside)
      .map(({ id }) => id),
  ).toEqual([ada.id])
  expect(await checkOut('click')).toEqual(first)
  expect(inside()).toBe(1)
  expect(parts.audit.newest('main', 99).filter(({ action }) => action === 'event.checked_out')).toHaveLength(
    1,
  )
  await checkOut('another')
  expect(inside()).toBe(0)
  await expect(api.post('/v1/events/none/check-outs', {})).rejects.toThrow('not_found')
})

test('it covers those who came in before it at a kiosk that was apart, and nobody after', async () => {
  const kiosks = await kiosksApart()
  const [a, b] = kiosks
  const [early, late] = [await a.door.issue(), await a.door.issue()]
  meet(kiosks)
  await b.door.scan(early.code)
  await a.api.post(`/v1/events/${a.event.id}/check-outs`, {})
  await b.door.scan(late.code)
  meet(kiosks)
  for (const { parts } of kiosks) {
    expect([early, late].map(({ id }) => parts.desk.history('main', id).guest.inside)).toEqual([false, true])
    expect(parts.doorkeeper.headCount(parts.doorkeeper.eventDoor('main', a.event.lockId))).toEqual({
      inside: 1,
      arrived: 2,
    })
  }
})

test.each([
  [true, 0, ['ok', 'already_used'], 'ok'],
  [false, 1, ['already_used', 'already_used'], 'already_used'],
])(
  'with checkOutAtDayEnd %s, %d are inside next morning',
  async (checkOutAtDayEnd, heads, dayTwo, dayThree) => {
    const { guests, enter, inside, isInside, advance, dashboard } = await festival(
      { reentry: true },
      { checkOutAtDayEnd },
    )
    const [ada] = guests
    await enter(ada)
    advance(DAY)
    expect([inside(), (await dashboard()).inside, Number(isInside(ada))]).toEqual([heads, heads, heads])
    expect([await enter(ada), await enter(ada)]).toEqual(dayTwo)
    advance(DAY)
    expect(await enter(ada)).toBe(dayThree)
  },
)

test("coming back after yesterday's exit uses one of today's entries", async () => {
  const { guests, enter, scan, advance } = await festival({ entries: 2, entriesPer: 'day', reentry: true })
  const [ada] = guests
  await enter(ada)
  await scan(ada, 'out')
  advance(DAY)
  await enter(ada)
  await scan(ada, 'out')
  expect([await enter(ada), await enter(ada), await enter(ada)]).toEqual(['ok', 'ok', 'already_used'])
})

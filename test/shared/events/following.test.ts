import { describe, expect, test } from 'vitest'
import { DAY, HOUR, MINUTE } from '../../../shared/base/clock.ts'
import { DEFAULT_RULES } from '../../../shared/door/rules.ts'
import { doorToServe } from '../../../shared/events/following.ts'

/** `5 22:00` is that time on Friday, 5 March 2027. */
const time = (text) => Date.parse(`2027-03-${text.padStart(8, '0').replace(' ', 'T')}Z`)
const iso = (text) => text && new Date(time(text)).toISOString()

function night(id, from?, until?, { copyOf, doors = ['main', 'vip'], ...more } = {}) {
  const dates = { startsAt: iso(from), endsAt: iso(until), timeZone: 'UTC', dayEndsAt: '05:00' }
  return {
    event: { id, name: id, lockId: `${id}/main`, ...dates, ...more },
    doors: doors.map((name) => ({
      id: `${id}/${name}`,
      eventId: id,
      name,
      lineage: copyOf && `${copyOf}/${name}`,
      rules: { ...DEFAULT_RULES, tiers: name === 'vip' ? ['VIP'] : [] },
    })),
  }
}

/** Events are given oldest first. */
function serves(events, at, { chosen, served, entries = {} } = {}) {
  const now = typeof at === 'string' ? time(at) : at
  const door = (id) => events.flatMap(({ doors }) => doors).find((one) => one.id === id)
  const lastEntry = ({ event }) => (entries[event.id] ? time(entries[event.id]) : -Infinity)
  return doorToServe({
    now,
    events: events.toReversed(),
    lastEntry,
    chosen: door(chosen),
    served: door(served),
  })?.door.id
}

const friday = night('fri', '5 22:00', '6 04:00')
const saturday = night('sat', '6 22:00', '7 04:00', { copyOf: 'fri' })

describe('dated events', () => {
  test.each([
    ['4 12:00', 'fri'],
    ['5 23:00', 'fri'],
    ['6 04:30', 'fri'],
    ['6 12:00', 'sat'],
    ['6 23:00', 'sat'],
    ['20 12:00', 'sat'],
  ])('at %s the doors serve %s', (at, id) => {
    expect(serves([friday, saturday], at)).toBe(`${id}/main`)
    expect(serves([friday, saturday], at, { chosen: 'fri/vip' })).toBe(`${id}/vip`)
  })

  test('a door that was chosen for a later night waits for it', () => {
    expect(serves([friday, saturday], '5 23:00', { chosen: 'sat/vip' })).toBe('sat/vip')
  })

  test('a matinee hands on before the evening, but not while its guests still come in', () => {
    const day = [night('noon', '5 14:00', '5 16:30'), night('eve', '5 19:30', '5 22:00')]
    const at = (when, entries?) => serves(day, when, { chosen: 'noon/vip', entries })
    expect([at('5 17:00'), at('5 18:10')]).toEqual(['noon/vip', 'eve/vip'])
    expect([at('5 18:10', { noon: '5 18:00' }), at('5 19:30', { noon: '5 19:29' })]).toEqual([
      'noon/vip',
      'eve/vip',
    ])
  })

  test('without an end, an event lasts its day, or until it is quiet and the next is due', () => {
    const day = [night('noon', '5 14:00'), night('eve', '5 19:30'), night('next', '6 19:30')]
    const ids = ['5 17:00', '5 17:30', '6 04:59', '6 05:00'].map((at) =>
      serves(day, at, { chosen: 'noon/main' }),
    )
    expect(ids).toEqual(['noon/main', 'eve/main', 'eve/main', 'next/main'])
  })

  test('a door for some guests only gets no stand-in, and one for all does', () => {
    const events = [
      night('fri', '5 22:00', '6 04:00', { doors: ['main', 'side', 'vip'] }),
      night('sat', '6 22:00', '7 04:00', { doors: ['main'] }),
    ]
    expect(serves(events, '6 23:00', { chosen: 'fri/vip' })).toBe('fri/vip')
    expect(serves(events, '6 23:00', { chosen: 'fri/side' })).toBe('sat/main')
  })

  test('a screen stays in its own hall', () => {
    const beside = night('other', '6 21:00', '7 02:00')
    expect(serves([friday, saturday, beside], '6 21:30', { chosen: 'fri/main' })).toBe('sat/main')
    const halls = [
      night('a', '5 20:00', '5 23:00', { place: 'Hall' }),
      night('b', '6 20:00', '6 23:00', { place: 'Studio' }),
    ]
    expect(serves(halls, '6 21:00', { chosen: 'a/main' })).toBe('a/main')
  })

  test.each([[night('season', '1 00:00', '31 00:00')], [night('season')]])(
    'season passes take over no door',
    (season) => {
      const events = [friday, night('sat', '6 22:00', '7 04:00', { alsoAdmits: ['season'] }), season]
      expect([serves(events, '6 12:00'), serves(events, '6 12:00', { chosen: 'fri/main' })]).toEqual([
        'sat/main',
        'sat/main',
      ])
    },
  )

  test('an archived event is left, and never gone to', () => {
    const archived = night('fri', '5 22:00', '6 04:00', { archived: true })
    expect(serves([archived, saturday], '5 23:00', { chosen: 'fri/vip' })).toBe('sat/vip')
    expect(serves([archived], '5 23:00')).toBeUndefined()
  })
})

describe('undated events', () => {
  const events = [night('fri'), night('sat')]

  test('a new device takes the one with recent entries, else the newest', () => {
    expect(serves(events, '5 23:00', { entries: { fri: '5 22:30' } })).toBe('fri/main')
    expect(serves(events, '5 23:00')).toBe('sat/main')
  })

  test('a device stays until its event is quiet and another is on', () => {
    const served = 'fri/main'
    expect(serves(events, '5 20:00', { served })).toBe('fri/main')
    expect(serves(events, '5 23:00', { served, entries: { fri: '5 22:00', sat: '5 22:59' } })).toBe(
      'fri/main',
    )
    expect(serves(events, '6 23:00', { served, entries: { fri: '5 22:00', sat: '6 22:59' } })).toBe(
      'sat/main',
    )
  })

  test('tomorrow’s dated event changes nothing tonight, and a chosen door goes only to its copies', () => {
    expect(serves([events[0], saturday], '5 20:00')).toBe('fri/main')
    expect(serves([events[0], saturday], '6 21:00', { chosen: 'fri/vip' })).toBe('sat/vip')
    expect(serves([events[0], night('gig', '6 22:00')], '6 23:00', { chosen: 'fri/vip' })).toBe('fri/vip')
  })
})

test('whatever events are made meanwhile, no device leaves one between its start and its end', () => {
  let seed = 15
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below
  let checked = 0
  for (let round = 0; round < 60; round++) {
    const events = [friday]
    const chosen = [undefined, 'fri/main', 'fri/vip'][random(3)]
    let served
    for (let now = time('5 12:00'); now < time('5 12:00') + 4 * DAY; now += (10 + random(90)) * MINUTE) {
      if (random(5) === 0) {
        const made = night(`e${events.length}`, undefined, undefined, {
          copyOf: random(2) ? 'fri' : undefined,
        })
        const start = now + (random(40) - 4) * HOUR
        const dates = [start, start + (1 + random(9)) * HOUR].map((one) => new Date(one).toISOString())
        if (random(4) > 0) [made.event.startsAt, made.event.endsAt] = dates
        events.push(made)
      }
      const last = events.find(({ event }) => served?.startsWith(`${event.id}/`))?.event
      const next = serves(events, now, { chosen, served })
      if (Date.parse(last?.startsAt) <= now && now < Date.parse(last?.endsAt)) {
        expect(next, `round ${round}`).toBe(served)
        checked++
      }
      served = next
    }
  }
  expect(checked).toBeGreaterThan(500)
})

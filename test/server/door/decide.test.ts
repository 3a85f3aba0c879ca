import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { tierTag } from '../../../shared/codes/tier-tag.ts'
import { decide } from '../../../shared/door/decide.ts'
import { areaKey, DEFAULT_RULES } from '../../../shared/door/rules.ts'
import { eventDay } from '../../../shared/events/wall-clock.ts'

const event = { id: 'ball', timeZone: 'Europe/Berlin', dayEndsAt: '05:00', keyBoundOnly: false }
const PASS = { id: 'pass', eventId: 'ball', status: 'valid', replaced: false, tierTag: tierTag('VIP') }
const doorWith = (rules) => ({ event, door: { id: 'door', rules: { ...DEFAULT_RULES, ...rules } } })
/** Berlin's winter time. 8 January 2027 is a Friday. */
const january = (dayAndTime) => Date.parse(`2027-01-${dayAndTime}+01:00`)

/** What the store would say of these passages, which are in order. */
function historyOf(passages, { door }, now, inside = 0) {
  const isToday = ({ at }) => eventDay(at, event) === eventDay(now, event)
  const movesIn = (key) =>
    passages.filter(({ area, direction }) => areaKey(area) === key || (!area && direction === 'out'))
  function countsOf(moves) {
    const kinds = moves
      .map(({ direction }) => direction[0])
      .join('')
      .replace(/^o+/, '')
    return { entries: kinds.split('i').length - 1, returns: kinds.split('oi').length - 1, overnights: 0 }
  }
  const visits = [...new Set(passages.map(({ area }) => areaKey(area)))].flatMap((area) => {
    const moves = movesIn(area)
    const last = moves.findLast(({ direction }) => direction === 'in')
    return last
      ? {
          area,
          ...countsOf(moves),
          hasLeft: last !== moves.at(-1),
          cameAt: last.at,
          cameToday: isToday(last),
        }
      : []
  })
  return { visits, today: countsOf(movesIn(areaKey(door.rules.area)).filter(isToday)), inside }
}

/** Steps read "08T19:00 in". Returns each one's reason. */
function walk(rules, steps, inside = 0) {
  const passages = []
  return steps.map((step) => {
    const [time, direction = 'in', area = rules.area ?? ''] = step.split(' ')
    const eventDoor = area === 'main' ? doorWith({ reentry: true }) : doorWith(rules)
    const at = january(time)
    const { decision, reason } = decide(
      { direction, pass: PASS },
      eventDoor,
      historyOf(passages, eventDoor, at, inside),
      at,
    )
    if (decision === 'admit') passages.push({ at, direction, area: eventDoor.door.rules.area })
    return reason
  })
}

const USED = 'already_used'
const CLOSED = 'outside_hours'
const FRIDAY_NIGHT = { entries: null, hours: [{ days: [5], from: '22:00', until: '04:00' }] }
const BACKSTAGE = { area: 'Backstage', insideOnly: true, entries: null }

// prettier-ignore
test.each([
  ['once', {}, ['08T19:00', '08T20:00 out', '09T19:00'], ['ok', 'ok', USED]],
  ['twice', { entries: 2 }, ['08T19:00', '08T19:01', '08T19:02'], ['ok', 'ok', USED]],
  ['re-entry needs an exit', { reentry: true }, ['08T19:00', '08T19:30', '08T20:00 out', '08T21:00', '08T21:01'], ['ok', USED, 'ok', 'ok', USED]],
  ['an exit before any entry buys none', { reentry: true }, ['08T18:00 out', '08T19:00', '08T19:01'], ['ok', 'ok', USED]],
  ['two exits buy one re-entry', { reentry: true }, ['08T19:00', '08T20:00 out', '08T20:01 out', '08T21:00', '08T21:01'], ['ok', 'ok', 'ok', 'ok', USED]],
  ['a day outlasts midnight', { entriesPer: 'day' }, ['08T23:00', '09T00:30', '09T04:59', '09T05:00', '09T23:00'], ['ok', USED, USED, 'ok', USED]],
  ["yesterday's exit is no re-entry today", { entriesPer: 'day', reentry: true }, ['08T19:00', '08T23:00 out', '09T19:00', '09T19:01'], ['ok', 'ok', 'ok', USED]],
  ['a wait', { entries: null, waitMinutes: 30 }, ['08T19:00', '08T19:29', '08T19:30'], ['ok', 'too_soon', 'ok']],
  ['a wait with the clock set back', { entries: null, waitMinutes: 30 }, ['08T19:00', '08T18:00'], ['ok', 'ok']],
  ['its tier in any case', { tiers: ['Crew', 'vip'] }, ['08T19:00'], ['ok']],
  ['another tier', { tiers: ['Crew'] }, ['08T19:00'], ['wrong_tier']],
  ['first and last moment', { entries: null, opensAt: '2027-01-08T19:00', closesAt: '2027-01-09T01:00' }, ['08T18:59:59', '08T19:00', '09T00:59:59', '09T01:00'], [CLOSED, 'ok', 'ok', CLOSED]],
  ['Friday night runs into Saturday', FRIDAY_NIGHT, ['08T03:00', '08T21:59', '08T22:00', '09T03:59', '09T04:00', '09T22:00'], [CLOSED, CLOSED, 'ok', 'ok', CLOSED, CLOSED]],
  ['leaving while closed', FRIDAY_NIGHT, ['08T23:00', '09T06:00 out'], ['ok', 'ok']],
  ['an inner door', BACKSTAGE, ['08T19:00', '08T19:01 in main', '08T19:02', '08T19:03', '08T22:00 out main', '08T22:01'], ['not_inside', 'ok', 'ok', 'ok', 'ok', 'not_inside']],
  ['an inner door on day two', BACKSTAGE, ['08T19:00 in main', '09T04:59', '09T05:00'], ['ok', 'ok', 'not_inside']],
  ['an inner door uses no entry of the event', { area: 'Lounge' }, ['08T19:00', '08T19:01 in main', '08T19:02'], ['ok', 'ok', USED]],
])('%s', (_name, rules, steps, reasons) => {
  expect(walk(rules, steps)).toEqual(reasons)
})

test('a full house turns newcomers away, but neither leavers nor those whom it counts already', () => {
  expect(walk({ capacity: 10 }, ['08T19:00'], 9)).toEqual(['ok'])
  expect(walk({ capacity: 10 }, ['08T19:00', '08T19:01 out'], 10)).toEqual(['at_capacity', 'ok'])
  const history = historyOf([{ at: 0, direction: 'in', area: '' }], doorWith({}), 1, 10)
  expect(
    decide({ direction: 'in', pass: PASS }, doorWith({ capacity: 10, entries: null }), history, 1).reason,
  ).toBe('ok')
})

test('an override names what it set aside, and needs a pass', () => {
  const overridden = (pass) =>
    decide(
      { direction: 'in', pass, override: true },
      doorWith({ tiers: ['Crew'] }),
      { visits: [], inside: 0 },
      0,
    )
  expect(overridden(PASS)).toEqual({ decision: 'admit', reason: 'ok', overrode: 'wrong_tier' })
  expect(overridden(undefined)).toEqual({ decision: 'deny', reason: 'unknown_code' })
})

const attempt = fc.record({
  direction: fc.constantFrom('in', 'in', 'out'),
  fault: fc.option(fc.constantFrom('bad_holder_proof', 'expired'), { nil: undefined, freq: 2 }),
  pass: fc.option(
    fc
      .constantFrom(
        {},
        {},
        {},
        { eventId: 'fair' },
        { status: 'revoked' },
        { status: 'suspended' },
        { replaced: true },
      )
      .map((flaw) => ({ ...PASS, ...flaw })),
    { nil: undefined },
  ),
})
const isGood = ({ fault, pass }) => !fault && JSON.stringify(pass) === JSON.stringify(PASS)

test('under any limit, a flawed attempt never gets in, and a good one does exactly while it has a right to', async () => {
  const rules = fc.record({ entries: fc.integer({ min: 1, max: 3 }), reentry: fc.boolean() })
  await fc.assert(
    fc.property(rules, fc.array(attempt, { maxLength: 60, size: 'max' }), (given, attempts) => {
      const passages = []
      // The model: a book of tickets, and a hand stamp at the exit.
      const guest = { tickets: given.entries, hasEntered: false, stamped: false }
      for (const [at, one] of attempts.entries()) {
        const admitted =
          decide(one, doorWith(given), historyOf(passages, doorWith(given), at), at).decision === 'admit'
        if (admitted) passages.push({ at, direction: one.direction, area: '' })
        if (one.direction === 'out') {
          if (admitted) guest.stamped = given.reentry && guest.hasEntered
          continue
        }
        expect(admitted).toBe(isGood(one) && (guest.stamped || guest.tickets > 0))
        if (admitted)
          Object.assign(guest, {
            tickets: guest.tickets - (guest.stamped ? 0 : 1),
            hasEntered: true,
            stamped: false,
          })
      }
    }),
    { numRuns: 300 },
  )
})

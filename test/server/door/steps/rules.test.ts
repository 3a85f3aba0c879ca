import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { DAY, toIso } from '../../../../shared/base/clock.ts'
import { tierTag } from '../../../../shared/codes/tier-tag.ts'
import { birthDatesIn, isOldEnough } from '../../../../shared/door/age.ts'
import { decide } from '../../../../shared/door/decide.ts'
import { DEFAULT_RULES } from '../../../../shared/door/rules.ts'

const TODAY = '2027-03-15'
const NOW = Date.parse(`${TODAY}T20:00+01:00`)
const event = { id: 'ball', timeZone: 'Europe/Berlin', dayEndsAt: '05:00' }
const PASS = { id: 'pass', eventId: 'ball', status: 'valid', replaced: false, tierTag: tierTag('VIP') }
const doorWith = (more) => ({ event, door: { rules: DEFAULT_RULES, steps: [], minimumAge: null, ...more } })
const NO_PAST = { visits: [], inside: 0 }

test.each([
  ['1990-03-04', '1990-03-04'],
  ['1990-03-04T00:00:00.000Z', '1990-03-04'],
  ['1990/3/4', '1990-03-04'],
  ['1990年3月4日', '1990-03-04'],
  ['٢٤/٣/١٩٩٠', '1990-03-24'],
  ['24. 3. 1990', '1990-03-24'],
  ['3/24/90 12:00 AM', '1990-03-24'],
  ['03/04/1990', '1990-03-04 1990-04-03'],
  ['24.03.20', '1920-03-24 2020-03-24'],
  ['March 4th, 1990', '1990-03-04'],
  ['4-Mar-90', '1990-03-04'],
  ['4. März 1990', '1990-03-04'],
  ['1er août 1990', '1990-08-01'],
  ['4 de diciembre de 1990', '1990-12-04'],
  ['19900324', '1990-03-24'],
  ['24031990', '1990-03-24'],
  ['1990', '1990-01-01 1990-12-31'],
  ['32950', '1950-03-29 1990-03-18'],
  ['31.02.1990', ''],
  ['1900-01-01', ''],
  ['2030-01-01', ''],
  ['24 March', ''],
  ['over 18', ''],
])('%s is read as %s', (typed, dates) => {
  expect(birthDatesIn(typed, TODAY).sort().join(' ')).toBe(dates)
})

test('however a date is written, the door never gets the age wrong', async () => {
  const forms = ['en-US', 'en-GB', 'de', 'fr', 'es', 'nl', 'sv', 'ja'].flatMap((locale) =>
    ['short', 'medium', 'long'].map(
      (dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }),
    ),
  )
  const daysOld = fc.oneof(fc.integer({ min: 1, max: 36_000 }), fc.integer({ min: 6300, max: 6900 }))
  await fc.assert(
    fc.property(daysOld, fc.constantFrom(...forms), (days, form) => {
      const born = Date.parse(TODAY) - days * DAY
      expect(birthDatesIn(form.format(born), TODAY)).toContain(toIso(born).slice(0, 10))
      expect(isOldEnough(form.format(born), 18, TODAY)).not.toBe(born > Date.parse('2009-03-15'))
    }),
    { numRuns: 1000 },
  )
  await fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'0123456789./- m') }),
      (text) => void birthDatesIn(text, TODAY),
    ),
  )
})

test('a birthday begins at midnight on the event’s clock, and a leap day’s on 1 March', () => {
  const reasonAt = (time, born) =>
    decide(
      { direction: 'in', pass: { ...PASS, fields: { 'date of birth': born } } },
      doorWith({ minimumAge: 18, birthDateField: 'Date of birth' }),
      NO_PAST,
      Date.parse(`${time}+01:00`),
    ).reason
  expect(reasonAt('2027-03-14T23:59', '15.3.2009')).toBe('too_young')
  expect(reasonAt('2027-03-15T00:00', '15.3.2009')).toBe('ok')
  expect(reasonAt('2026-02-28T23:59', '2008-02-29')).toBe('too_young')
  expect(reasonAt('2026-03-01T00:00', '2008-02-29')).toBe('ok')
  expect(reasonAt('2027-03-15T20:00', '03/04/2009')).toBe('step_needed')
  expect(reasonAt('2027-03-15T20:00', '03/04/2008')).toBe('ok')
})

test('steps only ever hold up a guest who would get in, until each has an answer from someone who may give it', async () => {
  const FITTING = { confirm: true, question: 'M', waiver: true, payment: 'cash' }
  const step = fc.record({
    kind: fc.constantFrom(...Object.keys(FITTING)),
    staffOnly: fc.boolean(),
    once: fc.boolean(),
    tiers: fc.constantFrom([], ['vip'], ['Crew']),
    past: fc.constantFrom('none', 'none', 'waiting', 'used'),
    isAnswered: fc.boolean(),
  })
  const scene = fc.record({
    plans: fc.array(step, { maxLength: 4 }),
    direction: fc.constantFrom('in', 'in', 'in', 'out'),
    status: fc.constantFrom('valid', 'valid', 'valid', 'revoked'),
    watched: fc.constantFrom(false, false, false, true),
    capacity: fc.constantFrom(null, null, null, 0),
    byGuest: fc.boolean(),
  })
  await fc.assert(
    fc.property(scene, ({ plans, direction, status, watched, capacity, byGuest }) => {
      const steps = plans.map((plan, index) => ({ ...plan, id: `${index}`, text: 'Text' }))
      const given = steps.filter(({ isAnswered }) => isAnswered).map(({ id, kind }) => [id, FITTING[kind]])
      const answers = steps
        .filter(({ past }) => past !== 'none')
        .map(({ id, kind, text, past }) => ({ stepId: id, kind, text, at: NOW, isUsed: past === 'used' }))
      const answering = { answers: Object.fromEntries(given), byGuest }
      const evidence = { direction, pass: { ...PASS, status, watched }, answering }
      const rules = { ...DEFAULT_RULES, capacity }
      const without = decide(evidence, doorWith({ rules }), NO_PAST, NOW)
      const decision = decide(evidence, doorWith({ rules, steps }), { ...NO_PAST, answers }, NOW)
      const open = steps
        .filter(({ tiers }) => tiers[0] !== 'Crew')
        .filter(({ past, once }) => past === 'none' || (past === 'used' && !once))
        .filter(
          ({ isAnswered, staffOnly, kind }) =>
            !isAnswered || (byGuest && (staffOnly || /confirm|payment/.test(kind))),
        )
      if (without.decision === 'deny' || direction === 'out' || open.length === 0)
        expect(decision).toEqual(without)
      else
        expect(decision).toMatchObject({
          decision: 'deny',
          reason: 'step_needed',
          steps: open.map(({ id }) => ({ id })),
        })
    }),
    { numRuns: 1000 },
  )
})

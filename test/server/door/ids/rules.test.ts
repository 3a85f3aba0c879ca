import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkedQuery } from '../../../../server/verifier/query.ts'
import { DAY, toIso } from '../../../../shared/base/clock.ts'
import { ageFlagQuery, ageQuery } from '../../../../shared/door/age-query.ts'
import { provesAge } from '../../../../shared/door/age.ts'
import { decide } from '../../../../shared/door/decide.ts'
import { DEFAULT_RULES } from '../../../../shared/door/rules.ts'
import '../../../support/seed.ts'

const TODAY = '2027-03-15'

test.each([
  [[{ over: 18, is: true }], true],
  [[{ over: 21, is: true }], true],
  [[{ over: 16, is: true }], undefined],
  [[{ over: 18, is: false }], false],
  [[{ over: 16, is: false }], false],
  [[{ over: 21, is: false }], undefined],
  [[{ born: '1990-01-01' }, { over: 18, is: false }], false],
  [[{ born: '2008' }], true],
  [[{ born: '2009' }], undefined],
  [[{ born: '2010-00-00' }], false],
  [[{ born: '2009-02-XX' }], true],
  [[{ born: '2009-03' }], undefined],
  [[{ born: '2009-04-00' }], false],
  [[{ born: '2009-03-15T00:00:00Z' }], true],
  [[{ born: '0000-03-15' }], undefined],
  [[{ born: '19900315' }], undefined],
  [[{ born: '1990-13-01' }], undefined],
  [[], undefined],
])('whether %j proves 18 is %s', (claims, finding) => {
  expect(provesAge(claims, 18, TODAY)).toBe(finding)
})

test('a date with parts left out never says the opposite of the whole date', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 6000, max: 7200 }), (days) => {
      const born = toIso(Date.parse(TODAY) - days * DAY).slice(0, 10)
      const isOfAge = born <= '2009-03-15'
      expect(provesAge([{ born }], 18, TODAY)).toBe(isOfAge)
      for (const part of [born.slice(0, 4), born.slice(0, 7), `${born.slice(0, 8)}00`])
        expect(provesAge([{ born: part }], 18, TODAY)).not.toBe(!isOfAge)
    }),
    { numRuns: 500 },
  )
})

test('an ID’s birthday begins at midnight on the event’s clock, and a leap day’s on 1 March', () => {
  const door = { rules: DEFAULT_RULES, steps: [], minimumAge: 18, credentialQuery: ageQuery(18) }
  const event = { id: 'bar', timeZone: 'Pacific/Auckland', dayEndsAt: '05:00' }
  const shown = { direction: 'in', credentialStatus: 'valid', pass: { eventId: 'bar', status: 'valid' } }
  const reasonAt = (time, born) =>
    decide({ ...shown, age: [{ born }] }, { door, event }, { visits: [] }, Date.parse(`${time}+13:00`)).reason
  expect(reasonAt('2027-03-14T23:59', '2009-03-15')).toBe('query_not_met')
  expect(reasonAt('2027-03-15T00:00', '2009-03-15')).toBe('ok')
  expect(reasonAt('2026-02-28T23:59', '2008-02-29')).toBe('query_not_met')
  expect(reasonAt('2026-03-01T00:00', '2008-02-29')).toBe('ok')
})

test('the DCQL library takes a flag where there is one, also a false one, and else the date of birth', async () => {
  const { DcqlQuery } = await import('dcql')
  const sentBy = (claims) => {
    const pid = {
      credential_format: 'dc+sd-jwt',
      vct: 'urn:eudi:pid:de:1',
      cryptographic_holder_binding: true,
    }
    const result = DcqlQuery.query(DcqlQuery.parse(ageQuery(18)), [{ ...pid, claims }])
    expect(result.can_be_satisfied).toBe(true)
    const match = Object.values(result.credential_matches).find(({ success }) => success)
    return match.valid_credentials[0].claims.valid_claim_sets[0].output
  }
  const rest = { birthdate: '2008-01-01', given_name: 'Erika' }
  for (const flags of [{ 18: true }, { 18: false }, { 21: true }])
    expect(sentBy({ ...rest, age_equal_or_over: { 16: true, ...flags } })).toEqual({
      age_equal_or_over: flags,
    })
  expect(sentBy({ ...rest, age_equal_or_over: { 21: false } })).toEqual({ birthdate: '2008-01-01' })
  for (const age of [1, 16, 18, 21, 120])
    for (const query of [ageQuery(age), ageFlagQuery(age)]) await checkedQuery(query, 'query')
})

import { expect, test } from 'vitest'
import { fixesFor, fixesOnCard } from '../../../renderer/desk/fixes.ts'
import { STAFF_ROLES } from '../../../shared/access/access.ts'
import { REASONS } from '../../../shared/door/verdict.ts'

const as = (staffRole) => (role) => STAFF_ROLES[staffRole].includes(role)

test.each(REASONS.filter((reason) => reason !== 'ok' && reason !== 'step_needed'))(
  '%s has a fix, within what the role may do',
  (reason) => {
    const denial = { reason, pass: { id: 'p', name: 'Ada' } }
    expect(fixesOnCard(denial, as('desk'))).toContain('override')
    expect(fixesOnCard(denial, as('door'))).toEqual([])
    expect(fixesFor(denial, as('door'))).toEqual([expect.stringMatching(/^(open|search|check_in)$/)])
    expect(fixesFor({ reason }, as('desk'))).toEqual(['search'])
  },
)

test('any staff at a door can finish open steps, but not those of a look', () => {
  const waiting = { reason: 'step_needed', pass: { id: 'p', name: 'Ada' } }
  expect(fixesFor(waiting, as('door'))).toEqual(['steps'])
  expect(fixesFor({ reason: 'step_needed' }, as('door'))).toEqual(['steps'])
  expect(fixesOnCard(waiting, as('desk'))).toEqual(['steps', 'override'])
  expect(fixesOnCard({ ...waiting, overrode: 'already_used' }, as('desk'))).toEqual(['steps'])
  expect(fixesOnCard({ ...waiting, look: true }, as('door'))).toEqual([])
})

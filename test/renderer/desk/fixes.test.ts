import { expect, test } from 'vitest'
import { fixesFor, fixesOnCard } from '../../../renderer/desk/fixes.ts'
import { STAFF_ROLES } from '../../../shared/access/access.ts'
import { REASONS } from '../../../shared/door/verdict.ts'

const as = (staffRole) => (role) => STAFF_ROLES[staffRole].includes(role)

test.each(REASONS.filter((reason) => reason !== 'ok'))(
  '%s has a fix, within what the role may do',
  (reason) => {
    const denial = { reason, pass: { id: 'p', name: 'Ada' } }
    expect(fixesOnCard(denial, as('desk'))).toContain('override')
    expect(fixesOnCard(denial, as('door'))).toEqual([])
    expect(fixesFor(denial, as('door'))).toEqual([expect.stringMatching(/^(open|search|check_in)$/)])
    expect(fixesFor({ reason }, as('desk'))).toEqual(['search'])
  },
)

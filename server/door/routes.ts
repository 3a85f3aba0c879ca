import { IdParams, Page } from '../../shared/fields.ts'
import { NewChallenge } from '../../shared/locks.ts'
import { Scan } from '../../shared/verdict.ts'
import type { Scope } from '../base/http.ts'
import type { Challenges } from './challenges.ts'
import type { Desk } from './desk.ts'
import type { Door } from './door.ts'
import type { Locks } from './locks.ts'
import type { VerdictLog } from './verdict-log.ts'

interface Parts {
  locks: Locks
  door: Door
  desk: Desk
  challenges: Challenges
  verdictLog: VerdictLog
}

export function doorRoutes(scope: Scope, { locks, door, desk, challenges, verdictLog }: Parts): void {
  const params = IdParams
  const config = { needs: 'door:scan', audit: false } as const

  scope.post(
    '/v1/locks/:id/challenges',
    { config, schema: { params, body: NewChallenge.nullish() } },
    ({ principal: { tenant }, params, body }) =>
      challenges.open(tenant, locks.get(tenant, params.id), body ?? { direction: 'in' }),
  )

  scope.post(
    '/v1/locks/:id/scans',
    { config, schema: { params, body: Scan } },
    async ({ principal, params, body }) =>
      desk.verdictFor(principal, await door.scan(principal.tenant, params.id, body)),
  )

  scope.get(
    '/v1/locks/:id/verdicts',
    { config: { needs: 'door:read' }, schema: { params, querystring: Page } },
    ({ principal, params, query }) => {
      const newest = verdictLog.newest(
        principal.tenant,
        locks.get(principal.tenant, params.id).id,
        query.limit,
      )
      return { items: newest.map((verdict) => desk.verdictFor(principal, verdict)) }
    },
  )
}

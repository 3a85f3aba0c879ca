import { IdParams, Page } from '../../shared/fields.ts'
import { NewChallenge } from '../../shared/locks.ts'
import { Scan } from '../../shared/verdict.ts'
import type { Scope } from '../base/http.ts'
import { audienceOf, isUnattended, withoutNames } from './audience.ts'
import type { Challenges } from './challenges.ts'
import type { Desk } from './desk.ts'
import type { Door } from './door.ts'
import type { Locks } from './locks.ts'
import type { VerdictLog } from './verdict-log.ts'

const MAX_UNATTENDED_VERDICTS = 20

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
    ({ principal, params, body }) =>
      challenges.open(principal, locks.get(principal.tenant, params.id), body ?? { direction: 'in' }),
  )

  scope.post(
    '/v1/locks/:id/scans',
    { config, schema: { params, body: Scan } },
    async ({ principal, params, body }) => {
      const audience = audienceOf(principal, body.screen)
      return desk.verdictFor(principal, await door.scan(principal.tenant, params.id, body, audience))
    },
  )

  scope.get(
    '/v1/locks/:id/verdicts',
    { config: { needs: 'door:read' }, schema: { params, querystring: Page } },
    ({ principal, params, query }) => {
      const { tenant } = principal
      const { id } = locks.get(tenant, params.id)
      if (isUnattended(principal)) {
        const limit = Math.min(query.limit, MAX_UNATTENDED_VERDICTS)
        return { items: verdictLog.newest(tenant, id, limit).map(withoutNames) }
      }
      const newest = verdictLog.newest(tenant, id, query.limit)
      return { items: newest.map((verdict) => desk.verdictFor(principal, verdict)) }
    },
  )
}

import { NewEvent } from '../../shared/events.ts'
import { IdParams, Page } from '../../shared/fields.ts'
import { LockChange } from '../../shared/locks.ts'
import { Scan } from '../../shared/verdict.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import type { Events } from '../events/events.ts'
import type { Store } from '../store/store.ts'
import type { Challenges } from './challenges.ts'
import type { Door } from './door.ts'
import { createEventWithLock, type Locks } from './locks.ts'
import type { VerdictLog } from './verdict-log.ts'

interface Parts {
  store: Store
  events: Events
  locks: Locks
  door: Door
  challenges: Challenges
  verdictLog: VerdictLog
}

export function doorRoutes(scope: Scope, parts: Parts): void {
  const { locks, door, challenges, verdictLog } = parts
  const params = IdParams

  scope.post(
    '/v1/events',
    { config: { needs: 'events:manage' }, schema: { body: NewEvent } },
    ({ principal, body }) => createEventWithLock(parts, principal.tenant, body),
  )

  scope.get('/v1/locks', { config: { needs: 'door:read' } }, ({ principal }) => ({
    items: locks.list(principal.tenant),
  }))

  scope.get(
    '/v1/locks/:id',
    { config: { needs: 'door:read' }, schema: { params } },
    ({ principal, params }) => locks.get(principal.tenant, params.id),
  )

  scope.patch(
    '/v1/locks/:id',
    { config: { needs: 'events:manage' }, schema: { params, body: LockChange } },
    ({ principal: { tenant }, params, body }) => {
      const lock = { ...locks.get(tenant, params.id), ...body }
      // A script may shorten the lifetime alone; the code must then rotate at least as fast.
      if (body.rotateEvery === undefined)
        lock.rotateEvery = Math.min(lock.rotateEvery, lock.challengeLifetime)
      if (lock.rotateEvery > lock.challengeLifetime) {
        throw new ApiError(400, 'invalid_request', 'rotateEvery: must not be longer than challengeLifetime')
      }
      return locks.save(tenant, lock)
    },
  )

  scope.post(
    '/v1/locks/:id/challenges',
    { config: { needs: 'door:scan' }, schema: { params } },
    ({ principal: { tenant }, params }) => challenges.open(tenant, locks.get(tenant, params.id)),
  )

  scope.post(
    '/v1/locks/:id/scans',
    { config: { needs: 'door:scan' }, schema: { params, body: Scan } },
    ({ principal, params, body }) => door.scan(principal.tenant, params.id, body),
  )

  scope.get(
    '/v1/locks/:id/verdicts',
    { config: { needs: 'door:read' }, schema: { params, querystring: Page } },
    ({ principal: { tenant }, params, query }) => ({
      items: verdictLog.newest(tenant, locks.get(tenant, params.id).id, query.limit),
    }),
  )
}

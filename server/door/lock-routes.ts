import { NewEvent } from '../../shared/events.ts'
import { IdParams } from '../../shared/fields.ts'
import { LockChange } from '../../shared/locks.ts'
import type { Tenants } from '../access/tenants.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import type { Signal } from '../base/signal.ts'
import type { Events } from '../events/events.ts'
import type { Store } from '../store/store.ts'
import type { Challenges } from './challenges.ts'
import { changedLock, checkedChange, type LockSources } from './lock-change.ts'
import { createEventWithLock, type LockRemoval, type Locks, newLock } from './locks.ts'

export function lockRoutes(
  scope: Scope,
  parts: LockSources & {
    store: Store
    tenants: Tenants
    events: Events
    locks: Locks
    challenges: Challenges
    lockRemoving: Signal<LockRemoval>
  },
): void {
  const { store, events, locks, challenges, lockRemoving } = parts
  const params = IdParams
  const needs = 'events:manage'

  scope.post(
    '/v1/events',
    { config: { needs, audit: 'event.created' }, schema: { body: NewEvent } },
    ({ principal, body }) => createEventWithLock(parts, principal.tenant, body),
  )

  scope.post(
    '/v1/events/:id/locks',
    {
      config: { needs, audit: 'lock.created' },
      schema: { params, body: LockChange.required({ name: true }) },
    },
    async ({ principal: { tenant }, params, body }) => {
      const change = await checkedChange(parts, tenant, body)
      const lock = changedLock(newLock(events.get(tenant, params.id).id), change)
      await challenges.checkDialect(tenant, lock, change)
      return locks.save(tenant, lock)
    },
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
    { config: { needs, audit: 'lock.changed' }, schema: { params, body: LockChange } },
    async ({ principal: { tenant }, params, body }) => {
      const change = await checkedChange(parts, tenant, body)
      await challenges.checkDialect(tenant, changedLock(locks.get(tenant, params.id), change), change)
      return locks.save(tenant, changedLock(locks.get(tenant, params.id), change))
    },
  )

  scope.delete(
    '/v1/locks/:id',
    { config: { needs, audit: 'lock.removed' }, schema: { params } },
    ({ principal: { tenant }, params }, reply) => {
      const lock = locks.get(tenant, params.id)
      const event = events.find(tenant, lock.eventId)
      const isLast = !locks.list(tenant).some(({ id, eventId }) => eventId === lock.eventId && id !== lock.id)
      const withEvent = !!event?.forCredentials && isLast
      if (event?.lockId === lock.id && !withEvent) {
        throw new ApiError(409, 'first_lock', "An event's first door cannot be removed.")
      }
      store.transaction(() => {
        lockRemoving.emit({ tenant, lock, withEvent })
        locks.remove(tenant, lock.id)
        if (withEvent) events.remove(tenant, lock.eventId)
      })
      return reply.code(204).send()
    },
  )
}

import { IdParams } from '../../shared/fields.ts'
import { NewCredentialLock } from '../../shared/locks.ts'
import type { Audit } from '../access/audit.ts'
import type { Scope } from '../base/http.ts'
import { newId } from '../base/random.ts'
import { EVENT_DEFAULTS, type Events } from '../events/events.ts'
import type { Challenges } from './challenges.ts'
import { changedLock, checkedChange, type LockSources } from './lock-change.ts'
import { type Locks, newLock } from './locks.ts'
import type { LockKeys } from './login/lock-keys.ts'

interface Parts extends LockSources {
  audit: Audit
  events: Events
  locks: Locks
  lockKeys: LockKeys
  challenges: Challenges
}

export function credentialLockRoutes(scope: Scope, parts: Parts): void {
  const { audit, events, locks, lockKeys, challenges } = parts
  const needs = 'events:manage'
  const params = IdParams
  const keyParams = IdParams.extend({ keyId: IdParams.shape.id })

  scope.post(
    '/v1/locks',
    { config: { needs, audit: false }, schema: { body: NewCredentialLock } },
    async ({
      principal,
      body: { timeZone = new Intl.DateTimeFormat().resolvedOptions().timeZone, ...given },
    }) => {
      const { tenant } = principal
      const change = await checkedChange(parts, tenant, given)
      // A card is for coming again, unlike a ticket.
      const lock = changedLock(newLock(newId()), { ...change, rules: { entries: null, ...change.rules } })
      await challenges.checkDialect(tenant, lock, change)
      return audit.during(principal, 'credential_lock.created', () => {
        // The event holds the lock's time zone and its guests, so every screen and report serves it as it is.
        events.save(tenant, {
          ...EVENT_DEFAULTS,
          id: lock.eventId,
          lockId: lock.id,
          name: lock.name,
          timeZone,
          forCredentials: true,
        })
        return { ...locks.save(tenant, lock), apiKey: lockKeys.create(tenant, lock.id).apiKey }
      })
    },
  )

  scope.get(
    '/v1/locks/:id/keys',
    { config: { needs }, schema: { params } },
    ({ principal: { tenant }, params }) => ({
      items: lockKeys.list(tenant, locks.get(tenant, params.id).id),
    }),
  )

  scope.post(
    '/v1/locks/:id/keys',
    { config: { needs, audit: 'lock_key.created' }, schema: { params } },
    ({ principal: { tenant }, params }) => lockKeys.create(tenant, locks.get(tenant, params.id).id),
  )

  scope.delete(
    '/v1/locks/:id/keys/:keyId',
    { config: { needs, audit: 'lock_key.removed' }, schema: { params: keyParams } },
    ({ principal, params }, reply) => {
      lockKeys.remove(principal.tenant, params.id, params.keyId)
      return reply.code(204).send()
    },
  )

  scope.post(
    '/v1/locks/:id/trials',
    { config: { needs, audit: false }, schema: { params } },
    ({ principal: { tenant }, params }) => challenges.openTrial(tenant, locks.get(tenant, params.id)),
  )

  scope.get('/v1/trials/:id', { config: { needs }, schema: { params } }, ({ principal, params }) =>
    challenges.trial(principal.tenant, params.id),
  )
}

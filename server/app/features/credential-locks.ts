import { credentialLockRoutes } from '../../door/credential-lock-routes.ts'
import { LockKeys } from '../../door/login/lock-keys.ts'
import { Logins } from '../../door/login/logins.ts'
import { loginRoutes } from '../../door/login/public-routes.ts'
import type { Feature } from './feature.ts'

/** Locks that ask for a credential, and QuickLogin, by which a website uses one. */
export const credentialLocks: Feature = (core) => {
  const parts = { ...core, lockKeys: new LockKeys(core), logins: new Logins(core) }
  core.lockRemoving.listen(({ tenant, lock }) => {
    for (const { id } of parts.lockKeys.list(tenant, lock.id)) parts.lockKeys.remove(tenant, lock.id, id)
  })
  return {
    routes: (scope) => credentialLockRoutes(scope, parts),
    guestRoutes: (scope) => loginRoutes(scope, parts),
  }
}

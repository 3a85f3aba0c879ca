import type { Core } from '../door/core.ts'
import type { Feature } from '../feature/feature.ts'
import { credentialDoorRoutes } from './credential-door-routes.ts'
import { DoorKeys } from './door-keys.ts'
import { Logins } from './logins.ts'
import { loginRoutes } from './public-routes.ts'

/** Doors that ask for a credential, and QuickLogin, by which a website uses one. */
export function openLogin(core: Core): Feature {
  const parts = { ...core, doorKeys: new DoorKeys(core), logins: new Logins(core) }
  core.doorRemoving.listen(({ tenant, door }) => {
    for (const { id } of parts.doorKeys.list(tenant, door.id)) parts.doorKeys.remove(tenant, door.id, id)
  })
  return {
    routes: (scope) => credentialDoorRoutes(scope, parts),
    guestRoutes: (scope) => loginRoutes(scope, parts),
  }
}

import { credentialDoorRoutes } from '../../login/credential-door-routes.ts'
import { DoorKeys } from '../../login/door-keys.ts'
import { Logins } from '../../login/logins.ts'
import { loginRoutes } from '../../login/public-routes.ts'
import type { Feature } from './feature.ts'

/** Doors that ask for a credential, and QuickLogin, by which a website uses one. */
export const credentialDoors: Feature = (core) => {
  const parts = { ...core, doorKeys: new DoorKeys(core), logins: new Logins(core) }
  core.doorRemoving.listen(({ tenant, door }) => {
    for (const { id } of parts.doorKeys.list(tenant, door.id)) parts.doorKeys.remove(tenant, door.id, id)
  })
  return {
    routes: (scope) => credentialDoorRoutes(scope, parts),
    guestRoutes: (scope) => loginRoutes(scope, parts),
  }
}

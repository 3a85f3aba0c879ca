import { keyRoutes } from '../../credentials/keys/routes.ts'
import type { Feature } from './feature.ts'

export const keys: Feature = (parts) => ({
  routes: (scope) =>
    keyRoutes(scope, {
      ...parts,
      configurationsOf: (tenant) => parts.configurations.credentials.list(tenant),
    }),
})

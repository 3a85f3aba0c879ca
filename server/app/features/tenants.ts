import { clientRoutes } from '../../access/client-routes.ts'
import { tenantRoutes } from '../../access/tenant-routes.ts'
import { OLDER_SEGMENTS } from '../older-paths.ts'
import type { Feature } from './feature.ts'

export const tenants: Feature = (parts) => ({
  routes(scope) {
    tenantRoutes(scope, parts, OLDER_SEGMENTS)
    clientRoutes(scope, parts)
  },
})

import { contextRoutes } from '../../credentials/ldp/routes.ts'
import type { Feature } from './feature.ts'

export const linkedData: Feature = (parts) => ({
  routes: (scope) => contextRoutes(scope, parts),
})

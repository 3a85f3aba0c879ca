import { presentationRoutes, sessionRequestRoutes } from '../../verifier/service/routes.ts'
import type { Feature } from './feature.ts'

export const presentations: Feature = (parts) => ({
  routes: (scope) => presentationRoutes(scope, parts),
  walletRoutes: (scope) => sessionRequestRoutes(scope, parts),
})

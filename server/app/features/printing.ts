import { admissionRoutes, printRoutes } from '../../tickets/print/routes.ts'
import type { Feature } from './feature.ts'

export const printing: Feature = (parts) => ({
  routes(scope) {
    printRoutes(scope, parts)
    admissionRoutes(scope, parts)
  },
})

import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { admissionRoutes, printRoutes } from './routes.ts'

export function openPrinting(parts: Core): Feature {
  return {
    routes(scope) {
      printRoutes(scope, parts)
      admissionRoutes(scope, parts)
    },
  }
}

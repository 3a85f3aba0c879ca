import type { Core } from '../../door/core.ts'
import type { FeatureWith } from '../../feature/feature.ts'
import { layoutRoutes } from './layout-routes.ts'
import { Layouts } from './layouts.ts'
import { admissionRoutes, printRoutes } from './routes.ts'

export interface PrintParts {
  layouts: Layouts
}

export function openPrinting(core: Core): FeatureWith<PrintParts> {
  const parts = { layouts: new Layouts(core) }
  const all = { ...core, ...parts }
  return {
    parts,
    routes(scope) {
      printRoutes(scope, all)
      layoutRoutes(scope, all)
      admissionRoutes(scope, all)
    },
  }
}

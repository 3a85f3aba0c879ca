import type { Core } from '../door/core.ts'
import type { Feature } from '../feature/feature.ts'
import { Importer } from './importer.ts'
import { importRoutes } from './routes.ts'

export function openGuestLists(parts: Core): Feature {
  const importer = new Importer(parts)
  importer.start()
  return {
    routes: (scope) => importRoutes(scope, parts.events, importer),
    stop: () => importer.stop(),
  }
}

import type { Core } from '../door/core.ts'
import type { Feature } from '../feature/feature.ts'
import type { ListParts } from '../lists/index.ts'
import { Importer } from './importer.ts'
import { importRoutes } from './routes.ts'

export function openGuestLists(parts: Core & ListParts): Feature & { importer: Importer } {
  const importer = new Importer(parts)
  importer.start()
  return {
    importer,
    routes: (scope) => importRoutes(scope, parts.events, importer),
    stop: () => importer.stop(),
  }
}

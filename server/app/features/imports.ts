import { Importer } from '../../guest-lists/importer.ts'
import { importRoutes } from '../../guest-lists/routes.ts'
import type { Feature } from './feature.ts'

export const imports: Feature = (parts) => {
  const importer = new Importer(parts)
  importer.start()
  return {
    routes: (scope) => importRoutes(scope, parts.events, importer),
    stop: () => importer.stop(),
  }
}

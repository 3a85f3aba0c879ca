import { brandingRoutes, publicBrandingRoutes } from '../../access/branding-routes.ts'
import { Brandings } from '../../access/branding.ts'
import type { Feature } from './feature.ts'

export const branding: Feature = (parts) => {
  const brandings = new Brandings(parts)
  return {
    routes: (scope) => brandingRoutes(scope, brandings),
    guestRoutes: (scope) => publicBrandingRoutes(scope, brandings),
  }
}

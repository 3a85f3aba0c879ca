import { ApplePasses } from '../../tickets/apple/apple-passes.ts'
import { PkpassLinks } from '../../tickets/apple/links.ts'
import { appleWalletRoutes, pkpassLinkRoutes } from '../../tickets/apple/routes.ts'
import type { Feature } from './feature.ts'

export const appleWallet: Feature = (parts) => {
  const own = { tenants: parts.tenants, apple: new ApplePasses(parts), links: new PkpassLinks(parts) }
  return {
    routes: (scope) => appleWalletRoutes(scope, own),
    guestRoutes: (scope) => pkpassLinkRoutes(scope, own),
  }
}

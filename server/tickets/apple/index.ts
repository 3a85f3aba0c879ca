import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { WalletLinks } from '../wallet/links.ts'
import { ApplePasses } from './apple-passes.ts'
import { appleWalletRoutes, pkpassLinkRoutes } from './routes.ts'

export function openAppleWallet(parts: Core): Feature {
  const own = {
    tenants: parts.tenants,
    apple: new ApplePasses(parts),
    links: new WalletLinks(parts, 'apple-wallet'),
  }
  return {
    routes: (scope) => appleWalletRoutes(scope, own),
    guestRoutes: (scope) => pkpassLinkRoutes(scope, own),
  }
}

import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { WalletLinks } from '../wallet/links.ts'
import { GooglePasses } from './google-passes.ts'
import { googleWalletRoutes, shortLinkRoutes } from './routes.ts'

export function openGoogleWallet(parts: Core): Feature {
  const links = new WalletLinks(parts, 'google-wallet')
  const own = { tenants: parts.tenants, google: new GooglePasses(parts), links }
  return {
    routes: (scope) => googleWalletRoutes(scope, own),
    guestRoutes: (scope) => shortLinkRoutes(scope, own),
  }
}

import type { Scope } from '../base/http.ts'
import { authorizationRoutes } from './authorization/routes.ts'
import type { Identifier } from './identifier.ts'
import { issuerMetadataRoutes } from './metadata-routes.ts'
import { issuerRoutes } from './routes.ts'

type Parts = Parameters<typeof issuerMetadataRoutes>[1] &
  Parameters<typeof authorizationRoutes>[1] &
  Parameters<typeof issuerRoutes>[1]

/** All that a wallet of OID4VCI 1.0 calls, under one issuer identifier. */
export function walletRoutes(scope: Scope, parts: Parts, identifier: Identifier): void {
  issuerMetadataRoutes(scope, parts, identifier)
  authorizationRoutes(scope, parts, identifier)
  issuerRoutes(scope, parts, identifier)
}

import { imageRoutes, publicImageRoutes } from '../../issuer/configurations/image-routes.ts'
import { credentialRoutes, issuanceRoutes, typeMetadataRoutes } from '../../issuer/configurations/routes.ts'
import type { Feature } from './feature.ts'

export const configurations: Feature = (parts) => {
  const { images } = parts.configurations
  return {
    async routes(scope) {
      credentialRoutes(scope, parts)
      issuanceRoutes(scope, parts)
      await scope.register((uploads) => imageRoutes(uploads, images, parts.audit))
    },
    walletRoutes(scope) {
      typeMetadataRoutes(scope, parts.configurations)
      publicImageRoutes(scope, images)
    },
  }
}

import { familyOf } from '../../../shared/credentials/formats.ts'
import { EUDI_DIALECT } from '../../../shared/issuer/offer-dialects.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import type { Identifier } from '../../issuer/identifier.ts'
import { currentDialect } from '../../issuer/offer-links.ts'
import { walletRoutes } from '../../issuer/wallet-routes.ts'

/** The wallet keeps no W3C credential, and one entry that it cannot read makes it refuse all the metadata. */
function carries(format: string): boolean {
  return familyOf(format) === 'sd-jwt' || format === 'mso_mdoc'
}

const EUDI: Identifier = {
  base: `/:tenant/${EUDI_DIALECT}`,
  config: { issuerPath: `/${EUDI_DIALECT}`, attests: true },
  carries,
}

/** OID4VCI 1.0 for the EUDI wallet, which takes only metadata that asks for attested keys. Paradym refuses just that. */
export function openEudi(parts: Core): Feature {
  const { offerDialects, configurations } = parts
  offerDialects.add(EUDI_DIALECT, {
    ...currentDialect(parts, EUDI),
    problemWith(tenant, { credentialConfigurationIds: ids }) {
      const other = ids.find((id) => !carries(configurations.credentials.get(tenant, id).config.format))
      return other && `dialect: the EUDI wallet keeps only dc+sd-jwt and mso_mdoc, and "${other}" is neither`
    },
  })
  return { walletRoutes: (scope) => walletRoutes(scope, parts, EUDI) }
}

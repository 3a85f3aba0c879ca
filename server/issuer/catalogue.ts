import type { Tenants } from '../access/tenants.ts'
import type { Keyring } from '../credentials/keyring.ts'
import type { Configurations } from './configurations/configurations.ts'
import { requestKeyOf } from './encryption.ts'
import type { Issuer } from './issuer.ts'
import type { Catalogue } from './metadata.ts'

export interface CatalogueParts {
  issuer: Issuer
  tenants: Tenants
  keyring: Keyring
  configurations: Configurations
}

export function catalogueOf(
  { issuer, tenants, keyring, configurations }: CatalogueParts,
  tenant: string,
): Catalogue {
  const { batchSize, authServers, responseEncryptionRequired } = configurations.issuance(tenant)
  const display = configurations.issuerDisplay(tenant)
  return {
    display: display.length > 0 ? display : [{ name: tenants.get(tenant).name }],
    offerable: Object.values(issuer.sources).flatMap((source) => source.offerable(tenant)),
    batchSize,
    outsideServers: authServers,
    requestKey: requestKeyOf(keyring, tenant),
    encryptionRequired: responseEncryptionRequired,
  }
}

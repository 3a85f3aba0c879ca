import { ANY_ATTESTED_KEY, keyDemandOf } from '../../shared/issuer/key-demand.ts'
import type { Tenants } from '../access/tenants.ts'
import type { Keyring } from '../credentials/keyring.ts'
import type { Configurations } from './configurations/configurations.ts'
import { requestKeyOf } from './encryption.ts'
import { DEFAULT_IDENTIFIER } from './identifier.ts'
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
  { config, carries = () => true } = DEFAULT_IDENTIFIER,
): Catalogue {
  const { batchSize, authServers, responseEncryptionRequired } = configurations.issuance(tenant)
  const display = configurations.issuerDisplay(tenant)
  const demands = new Map(
    configurations.credentials.list(tenant).map((one) => [one.id, keyDemandOf(one.config)]),
  )
  const usual = config.attests ? ANY_ATTESTED_KEY : undefined
  return {
    display: display.length > 0 ? display : [{ name: tenants.get(tenant).name }],
    offerable: Object.values(issuer.sources)
      .flatMap((source) => source.offerable(tenant))
      .filter(({ format }) => carries(format)),
    keyDemandOf: (id) => demands.get(id) ?? usual,
    batchSize,
    outsideServers: authServers,
    requestKey: requestKeyOf(keyring, tenant),
    encryptionRequired: responseEncryptionRequired,
  }
}

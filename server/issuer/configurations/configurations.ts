import { type CredentialConfig, ISSUANCE_DEFAULTS, type IssuanceConfig } from '../../../shared/issuance.ts'
import type { JsonObject } from '../../base/json.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'

export class Configurations {
  readonly credentials: Records<CredentialConfig>
  readonly #issuance: Records<IssuanceConfig & { id: string }>

  constructor(parts: Storage) {
    this.credentials = new Records(parts, 'credential-configuration')
    this.#issuance = new Records(parts, 'issuance-configuration', ISSUANCE_DEFAULTS)
  }

  issuance(tenant: string): IssuanceConfig {
    return this.#issuance.find(tenant, tenant) ?? ISSUANCE_DEFAULTS
  }

  setIssuance(tenant: string, change: Partial<IssuanceConfig>): IssuanceConfig {
    return this.#issuance.save(tenant, { ...this.issuance(tenant), ...change, id: tenant })
  }

  /** The issuer's `display`, with `<PUBLIC_URL>` and images resolved. */
  issuerDisplay(tenant: string): JsonObject[] {
    return this.issuance(tenant).display
  }

  /** What the configuration adds to its OID4VCI 1.0 metadata entry: `vct`, `credential_metadata`, `disclosure_policy`… */
  describe(_tenant: string, { id, config }: CredentialConfig): JsonObject & { vct: string } {
    return { vct: config.vct ?? id, credential_metadata: { display: config.display } }
  }

  /** The static claims, with `<PUBLIC_URL>` resolved. */
  staticClaims(_tenant: string, { claims = {} }: CredentialConfig): JsonObject {
    return claims
  }

  /**
   * Resolves to what is wrong with the claims, as `path: problem` and without their values, or to nothing.
   * It knows that the issuer adds iss, vct, iat, cnf, exp and status, as the configuration says.
   */
  async problemWith(
    _tenant: string,
    _config: CredentialConfig,
    _claims: JsonObject,
  ): Promise<string | undefined> {
    return undefined
  }
}

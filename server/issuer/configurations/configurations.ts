import type { Clock } from '../../../shared/base/clock.ts'
import { familyOf } from '../../../shared/credentials/formats.ts'
import {
  type CredentialConfig,
  ISSUANCE_DEFAULTS,
  type IssuanceConfig,
} from '../../../shared/issuer/issuance.ts'
import { type PublicUrl, tenantUrl } from '../../base/http.ts'
import type { JsonObject } from '../../base/json.ts'
import { flawOfStatement } from '../../credentials/ldp/issue.ts'
import type { LinkedData } from '../../credentials/ldp/linked-data.ts'
import type { Statement } from '../../credentials/unsigned.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'
import { claimsProblem, type Problem, sentence } from '../../../shared/issuer/input/claim-rules.ts'
import { metadataEntry, vctOf } from './describe.ts'
import { Images } from './images.ts'
import { Links } from './links.ts'
import type { Finding } from './schema/check.ts'
import { SchemaChecker } from './schema/checker.ts'
import { standIns } from './schema/stand-ins.ts'

type StoredIssuance = IssuanceConfig & { id: string }

/** What each tenant issues and how, as the issuer reads it. */
export class Configurations {
  readonly credentials: Records<CredentialConfig>
  readonly images: Images
  readonly #issuance: Records<StoredIssuance>
  readonly #schemas = new SchemaChecker()
  readonly #publicUrl: PublicUrl
  readonly #clock: Clock
  readonly #linkedData: LinkedData

  constructor(parts: Storage & { publicUrl: PublicUrl; linkedData: LinkedData }) {
    this.#linkedData = parts.linkedData
    this.credentials = new Records(parts, 'credential-configuration', {}, { groups: ['config'] })
    this.images = new Images(parts)
    this.#issuance = new Records<StoredIssuance>(parts, 'issuance-configuration', ISSUANCE_DEFAULTS, 'fields')
    this.#publicUrl = parts.publicUrl
    this.#clock = parts.clock
  }

  issuance(tenant: string): IssuanceConfig {
    const { id: _, ...issuance } = this.#issuance.find(tenant, tenant) ?? { ...ISSUANCE_DEFAULTS, id: tenant }
    return issuance
  }

  setIssuance(tenant: string, change: Partial<IssuanceConfig>): IssuanceConfig {
    this.#issuance.save(tenant, { ...this.issuance(tenant), ...change, id: tenant })
    return this.issuance(tenant)
  }

  links(tenant: string): Links {
    return new Links(tenantUrl(this.#publicUrl, tenant), tenant, this.images)
  }

  /** The issuer's `display`, with `<PUBLIC_URL>` and images resolved. */
  issuerDisplay(tenant: string): JsonObject[] {
    return this.issuance(tenant).display.map((display) => this.links(tenant).display(display))
  }

  /** What the configuration adds to its OID4VCI 1.0 metadata entry: `vct`, `credential_metadata`, `disclosure_policy`… */
  describe(tenant: string, config: CredentialConfig): JsonObject & Statement['kind'] {
    return metadataEntry(this.links(tenant), config)
  }

  /** The static claims, with `<PUBLIC_URL>` resolved. */
  staticClaims(tenant: string, { claims = {} }: CredentialConfig): JsonObject {
    return this.links(tenant).resolve(claims)
  }

  /**
   * Resolves to what is wrong with the claims, as `path: problem` and without their values, or to nothing.
   * It knows that the issuer adds iss, vct, iat, cnf, exp and status, as the configuration says.
   */
  async problemWith(
    tenant: string,
    config: CredentialConfig,
    claims: JsonObject,
  ): Promise<string | undefined> {
    const problem = claimsProblem(claims)
    if (problem) return sentence(problem, 'claims')
    const unsignable = await this.unsignable(tenant, config, claims)
    if (unsignable) return sentence(unsignable, 'claims')
    const finding = await this.checkSchema(tenant, config, claims)
    return finding && sentence(finding, finding.in)
  }

  /** What a linked-data proof could not cover. The path is within the claims, or else begins with `@context`. */
  async unsignable(
    tenant: string,
    config: CredentialConfig,
    claims: JsonObject,
  ): Promise<Problem | undefined> {
    const { format } = config.config
    if (familyOf(format) !== 'ldp-vc') return undefined
    const flaw = await flawOfStatement(this.#linkedData, tenant, {
      format,
      kind: this.describe(tenant, config),
      claims,
    })
    return flaw?.path[0] === 'credentialSubject' ? { ...flaw, path: flaw.path.slice(1) } : flaw
  }

  async checkSchema(
    tenant: string,
    config: CredentialConfig,
    claims: JsonObject,
  ): Promise<Finding | undefined> {
    if (!config.schema) return undefined
    const links = this.links(tenant)
    const known = { iss: links.base, vct: vctOf(links, config), iat: Math.floor(this.#clock() / 1000) }
    return this.#schemas.check(tenant, {
      schema: links.resolve(config.schema),
      claims: { ...claims, ...standIns(config, known) },
    })
  }
}

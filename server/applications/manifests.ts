import { setImmediate as nextTurn } from 'node:timers/promises'
import {
  APPLY_PATH,
  type Manifest,
  type ManifestSettings,
  type ManifestView,
  type Yield,
} from '../../shared/issuer/applications.ts'
import type { Tenants } from '../access/tenants.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import { isObject, type JsonObject } from '../base/json.ts'
import { newId } from '../base/random.ts'
import type { Events } from '../events/events.ts'
import { sentence, sizeProblem } from '../../shared/issuer/input/claim-rules.ts'
import type { Configurations } from '../issuer/configurations/configurations.ts'
import type { SchemaChecker } from '../issuer/configurations/schema/checker.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import { invalid } from './applicant.ts'
import { completedDefinition, selfIssuance } from './definition.ts'
import type { Ledger } from './ledger.ts'

const ERASED_AT_ONCE = 25

interface Parts extends Storage {
  tenants: Tenants
  events: Events
  configurations: Configurations
  schemas: SchemaChecker
  ledger: Ledger
  publicUrl: PublicUrl
  walletOrigin: PublicUrl
}

const targetOf = (yields: Yield): string =>
  yields.type === 'pass' ? `pass ${yields.eventId}` : `credential ${yields.configurationId}`

/** What can be applied for. An id is never chosen by a caller, which ties an application to one tenant of one venue. */
export class Manifests {
  readonly records: Records<Manifest>
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    this.records = new Records<Manifest>(parts, 'manifest', {}, 'fields')
    parts.tenants.ending.listen((tenant) => {
      for (const { id } of this.records.list(tenant)) while (this.#eraseSome(tenant, id));
    })
  }

  async save(tenant: string, settings: ManifestSettings, knownId?: string): Promise<Manifest> {
    const before = knownId === undefined ? undefined : this.records.get(tenant, knownId)
    if (before && targetOf(before.yields) !== targetOf(settings.yields))
      throw invalid('yields', 'must keep its event or credential. Publish a new manifest for another.')
    const tooMuch = sizeProblem(settings, 24, 10_000)
    if (tooMuch) throw invalid(tooMuch.path.join('.') || 'body', tooMuch.message)
    this.#checkYield(tenant, settings.yields)
    const id = knownId ?? newId()
    const definition = await completedDefinition(id, settings.presentation_definition)
    if (settings.schema) await this.#checkSchema(tenant, settings.schema, definition)
    if (before) this.records.get(tenant, id)
    return this.records.save(tenant, { ...settings, id, presentation_definition: definition })
  }

  /** Also erases its applicants. Those who hold a pass are erased with the pass instead. */
  async remove(tenant: string, id: string): Promise<void> {
    this.records.update(tenant, id, { open: false })
    while (this.#eraseSome(tenant, id)) await nextTurn()
    this.records.remove(tenant, id)
  }

  urlOf(tenant: string, id: string): string {
    return `${tenantUrl(this.#parts.publicUrl, tenant)}/manifests/${id}`
  }

  view(tenant: string, manifest: Manifest): ManifestView {
    const { ledger, walletOrigin } = this.#parts
    const url = this.urlOf(tenant, manifest.id)
    return {
      ...manifest,
      url,
      walletUrl: `${walletOrigin()}${APPLY_PATH}?manifest=${encodeURIComponent(url)}`,
      counts: {
        waiting: ledger.count(tenant, 'waiting', manifest.id),
        approved: ledger.count(tenant, 'approved', manifest.id),
        rejected: ledger.count(tenant, 'rejected', manifest.id),
      },
    }
  }

  #eraseSome(tenant: string, id: string): boolean {
    const subjects = this.#parts.ledger.subjectsWithoutPass(tenant, id, ERASED_AT_ONCE)
    if (subjects.length > 0) this.#parts.journal.erase(tenant, subjects)
    return subjects.length > 0
  }

  #checkYield(tenant: string, yields: Yield): void {
    const { events, configurations } = this.#parts
    if (yields.type === 'pass') {
      if (!events.list(tenant).some(({ id }) => id === yields.eventId))
        throw invalid('yields.eventId', 'is not an event with passes')
      return
    }
    const config = configurations.credentials.find(tenant, yields.configurationId)
    const refusal = (problem: string): Error => invalid('yields.configurationId', problem)
    if (!config) throw refusal('is not a credential configuration')
    if (!config.keyBinding) throw refusal("must have key binding, to be the applicant's alone")
    if (config.presentation_during_issuance)
      throw refusal("asks for a presentation during issuance. Ask for that in the manifest's definition.")
  }

  async #checkSchema(tenant: string, schema: JsonObject, definition: JsonObject): Promise<void> {
    const descriptors = [definition.input_descriptors].flat().filter(isObject)
    if (!descriptors.some(({ id }) => selfIssuance(definition, String(id))))
      throw invalid(
        'schema',
        'needs an input descriptor with subject_is_issuer, for what the applicant states',
      )
    const finding = await this.#parts.schemas.check(tenant, { schema, claims: {} })
    if (finding?.in === 'schema') throw invalid('schema', sentence(finding, 'it'))
  }
}

import { type Role, ROLES } from '../../shared/access/access.ts'
import type { ApiClient, ClientChange, ClientWithSecret, NewClient } from '../../shared/access/tenants.ts'
import { type Clock, toIso } from '../../shared/base/clock.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { newId, newSecret } from '../base/random.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import { MAIN_TENANT } from './tenants.ts'

export interface ClientCredentials {
  id: string
  secret: string
}

export interface StoredClient extends Omit<ApiClient, 'clientId' | 'tenantId'> {
  id: string
  roles: readonly Role[]
  /** A plain SHA-256 is enough for 256 random bits, and lets a key find its client. */
  secretHash: string
}

function describe(tenantId: string, client: StoredClient): ApiClient {
  const { id, description, roles, secretSince, fixed } = client
  return { clientId: id, tenantId, description, roles, secretSince, fixed }
}

/** Programs that call the API: the stored ones of every tenant, and the one that the environment names. */
export class Clients {
  readonly records: Records<StoredClient>
  readonly #clock: Clock
  readonly #fixed: StoredClient | undefined
  #bySecretHash: Map<string, { tenant: string; id: string }> | undefined

  constructor(storage: Storage, fixed: ClientCredentials | undefined) {
    this.records = new Records<StoredClient>(storage, 'api-client', {}, 'fields')
    this.records.changed.listen(() => (this.#bySecretHash = undefined))
    this.#clock = storage.clock
    this.#fixed = fixed && { id: fixed.id, roles: ROLES, secretHash: sha256(fixed.secret), fixed: true }
  }

  find(tenant: string, id: string): StoredClient | undefined {
    return tenant === MAIN_TENANT && id === this.#fixed?.id ? this.#fixed : this.records.find(tenant, id)
  }

  withSecret(secret: string): { tenant: string; id: string } | undefined {
    this.#bySecretHash ??= new Map(
      this.#everyClient().map(({ tenant, value }) => [value.secretHash, { tenant, id: value.id }]),
    )
    const hash = sha256(secret)
    const key = this.#bySecretHash.get(hash)
    // The environment's client hides a stored one of the same id, whose secret must not open it.
    return key && this.find(key.tenant, key.id)?.secretHash === hash ? key : undefined
  }

  get(tenant: string, id: string): ApiClient {
    const client = this.find(tenant, id)
    if (!client) throw notFound('client')
    return describe(tenant, client)
  }

  /** Oldest first. */
  list(tenant: string): ApiClient[] {
    const fixed = tenant === MAIN_TENANT ? this.#fixed : undefined
    const stored = this.records.list(tenant).filter(({ id }) => id !== fixed?.id)
    return [...(fixed ? [fixed] : []), ...stored.reverse()].map((client) => describe(tenant, client))
  }

  isTaken(id: string): boolean {
    return this.#everyClient().some(({ value }) => value.id === id)
  }

  create(tenant: string, { clientId = `client-${newId()}`, ...settings }: NewClient): ClientWithSecret {
    if (this.isTaken(clientId)) throw new ApiError(409, 'id_taken', `The client id "${clientId}" is taken.`)
    return this.#saveWithNewSecret(tenant, { id: clientId, ...settings })
  }

  change(tenant: string, id: string, change: ClientChange): ApiClient {
    return describe(tenant, this.records.save(tenant, { ...this.#changeable(tenant, id), ...change }))
  }

  rotate(tenant: string, id: string): ClientWithSecret {
    return this.#saveWithNewSecret(tenant, this.#changeable(tenant, id))
  }

  remove(tenant: string, id: string): void {
    this.records.remove(tenant, this.#changeable(tenant, id).id)
  }

  #changeable(tenant: string, id: string): StoredClient {
    if (this.find(tenant, id)?.fixed)
      throw new ApiError(409, 'fixed_client', 'GATEHOUSE_CLIENT_ID sets this client. Change it there.')
    return this.records.get(tenant, id)
  }

  #saveWithNewSecret(tenant: string, client: Omit<StoredClient, 'secretHash'>): ClientWithSecret {
    const clientSecret = newSecret(32)
    const secret = { secretHash: sha256(clientSecret), secretSince: toIso(this.#clock()) }
    return { ...describe(tenant, this.records.save(tenant, { ...client, ...secret })), clientSecret }
  }

  #everyClient(): { tenant: string; value: StoredClient }[] {
    const stored = this.records.ofEveryTenant()
    return this.#fixed ? [...stored, { tenant: MAIN_TENANT, value: this.#fixed }] : stored
  }
}

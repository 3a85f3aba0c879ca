import { MAIN_TENANT } from '../../shared/access/access.ts'
import { DEFAULT_LANGUAGE, type Language } from '../../shared/base/languages.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { Signal } from '../base/signal.ts'
import { ENDED_TENANT, Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'

export { MAIN_TENANT }
const UNNAMED = 'Gatehouse'

export interface Tenant {
  id: string
  /** The venue's name. */
  name: string
  description?: string
  /** The language of the kiosk screen, and of what is printed and mailed. */
  language: Language
}

export class Tenants {
  readonly records: Records<Tenant>
  /** Emits a tenant's id, inside the transaction that deletes it, or just after another kiosk's deletion has arrived. */
  readonly ending = new Signal<string>()
  /** Deletions are records of their own, so that no later save on any kiosk brings a tenant back. */
  readonly ended: Records<{ id: string }>

  constructor(storage: Storage) {
    this.records = new Records<Tenant>(storage, 'tenant', { language: DEFAULT_LANGUAGE }, 'fields')
    this.ended = new Records(storage, ENDED_TENANT)
    const { store, journal } = storage
    this.ended.changed.listen(({ id }) => {
      if (this.ended.originOf(id, id)?.kiosk === journal.origin) return
      store.whenWritable(() => store.transaction(() => this.ending.emit(id)))
    })
  }

  /** The default tenant is there without a record, so that a new kiosk has nothing that could overwrite a venue's. */
  find(id: string): Tenant | undefined {
    if (id === MAIN_TENANT)
      return this.records.find(id, id) ?? { id, name: UNNAMED, language: DEFAULT_LANGUAGE }
    return this.ended.find(id, id) ? undefined : this.records.find(id, id)
  }

  exists(id: string): boolean {
    return id === MAIN_TENANT || this.find(id) !== undefined
  }

  get(id: string): Tenant {
    const tenant = this.find(id)
    if (!tenant) throw notFound('tenant')
    return tenant
  }

  /** The default tenant, then the others by id. */
  list(): Tenant[] {
    const others = this.records.ofEveryTenant().filter(({ tenant }) => tenant !== MAIN_TENANT)
    return [this.get(MAIN_TENANT), ...others.map(({ value }) => value)]
  }

  create({ id, name = id, description }: { id: string; name?: string; description?: string }): Tenant {
    if (this.list().some((other) => other.id.toLowerCase() === id.toLowerCase()))
      throw new ApiError(409, 'id_taken', `There is already a tenant "${id}".`)
    // A deleted tenant's id is not given out again, because wallets still hold credentials in its name.
    if (this.ended.find(id, id))
      throw new ApiError(409, 'id_retired', `"${id}" was a deleted tenant's id, and cannot be used again.`)
    return this.records.save(id, { id, name, description, language: this.get(MAIN_TENANT).language })
  }

  change(id: string, change: Partial<Omit<Tenant, 'id'>>): Tenant {
    return this.records.save(id, { ...this.get(id), ...change })
  }

  /** Call it in a transaction. */
  end(id: string): void {
    if (id === MAIN_TENANT) throw new ApiError(409, 'main_tenant', 'The tenant main cannot be deleted.')
    this.ending.emit(id)
    this.ended.save(id, { id })
    this.records.remove(id, id)
  }
}

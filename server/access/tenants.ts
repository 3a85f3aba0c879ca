import { DEFAULT_LANGUAGE, type Language } from '../../shared/languages.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'

export const MAIN_TENANT = 'main'
const UNNAMED = 'Gatehouse'

export interface Tenant {
  id: string
  /** The venue's name. */
  name: string
  /** Of the kiosk's screen, and of what is printed and mailed. */
  language: Language
}

export class Tenants {
  readonly records: Records<Tenant>

  constructor(storage: Storage) {
    this.records = new Records<Tenant>(storage, 'tenant', { language: DEFAULT_LANGUAGE })
  }

  /** The default tenant is there without a record, so that a new kiosk has nothing that could overwrite a venue's. */
  get(id: string): Tenant {
    return id === MAIN_TENANT
      ? (this.records.find(id, id) ?? { id, name: UNNAMED, language: DEFAULT_LANGUAGE })
      : this.records.get(id, id)
  }

  change(id: string, change: Partial<Omit<Tenant, 'id'>>): Tenant {
    return this.records.save(id, { ...this.get(id), ...change })
  }
}

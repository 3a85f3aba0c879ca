import { MINUTE, SECOND } from '../../shared/base/clock.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'

/** A phone reports every 10 s. */
const SILENT_AFTER = 30 * SECOND
const SHARE_EVERY = 5 * MINUTE
const SHARE_CHANGE_AFTER = MINUTE

export interface Contact {
  /** The phone's. */
  id: string
  at: number
  lockId: string
  holds: number
  listAt?: number
}

/** When each phone was last heard. This computer's contacts are in memory, and few of them go into the journal. */
export class Contacts {
  readonly #storage: Storage
  readonly #shared: Records<Contact>
  readonly #own = new Map<string, Contact>()

  constructor(storage: Storage) {
    this.#storage = storage
    this.#shared = new Records<Contact>(storage, 'phone-contact')
  }

  note(tenant: string, contact: Contact): void {
    this.#own.set(contact.id, contact)
    const shared = this.#shared.find(tenant, contact.id)
    const isChanged = shared?.lockId !== contact.lockId || shared.holds !== contact.holds
    if (!shared || Math.abs(contact.at - shared.at) >= (isChanged ? SHARE_CHANGE_AFTER : SHARE_EVERY))
      this.#storage.store.whenWritable(() => this.#shared.save(tenant, contact))
  }

  last(tenant: string, id: string): (Contact & { isRecent: boolean }) | undefined {
    const [own, shared] = [this.#own.get(id), this.#shared.find(tenant, id)]
    const now = this.#storage.clock()
    if (own && (!shared || own.at >= shared.at)) return { ...own, isRecent: now - own.at < SILENT_AFTER }
    return shared && { ...shared, isRecent: now - shared.at < SHARE_EVERY + SILENT_AFTER }
  }
}
